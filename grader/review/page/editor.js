// The two forms: a comment or an item on a line, and a number of points.
const SHOWN = 8;

const [editor, box, list, dialog] = ["editor", "comment", "suggestions", "points"].map((id) =>
  document.getElementById(id),
);

/** What is being written: the mark so far, what may be chosen, and whom to give it to. */
let draft;

/** Opens the editor at a height in the code. `save` gets the mark, unless it is cancelled or left empty. */
export function openEditor(top, mark, { name, suggestions }, save) {
  closeEditor();
  document.getElementById("editor-student").textContent = name;
  draft = { mark, save, opener: document.activeElement, suggestions: mark.replaces ? [] : suggestions };
  box.value = mark.comment ?? "";
  editor.style.top = `${top}px`;
  editor.hidden = false;
  suggest();
  box.focus();
  editor.scrollIntoView({ block: "nearest" });
}

/** Whatever has been typed is saved, wherever the marker goes next. */
export function closeEditor(chosen = box.value.trim() ? { comment: box.value } : undefined) {
  if (!draft) return;
  const { mark, save, opener } = draft;
  draft = undefined;
  editor.hidden = true;
  document.activeElement.blur();
  opener?.focus({ preventScroll: true });
  if (!chosen) return;
  const { label, ...said } = chosen;
  save({ action: "add", ...mark, ...said });
}

export function askPoints({ title, help, max, points, ...mark }, { name }, save) {
  const form = dialog.querySelector("form");
  const fields = form.elements;
  document.getElementById("points-student").textContent = name;
  document.getElementById("points-title").textContent = title;
  document.getElementById("points-help").textContent = help;
  document.getElementById("points-label").textContent =
    `${mark.item ? "Reason" : "Comment, if any"}. The student sees it.`;
  Object.assign(fields.points, { max, value: points ?? "" });
  Object.assign(fields.comment, { value: "", required: Boolean(mark.item) });
  fields.max.value = max;
  form.onsubmit = () => save({ action: "add", ...mark, points: fields.points.value, comment: fields.comment.value });
  dialog.showModal();
  fields.points.select();
}

function isEditing() {
  return draft !== undefined;
}

export function isFormOpen() {
  return isEditing() || dialog.open;
}

/** Does to the open form what the browser would have done, for a key that was pressed before the form was there. */
export function typeLate({ key, shiftKey }) {
  const form = dialog.querySelector("form");
  const fields = isEditing() ? [box] : [...form.querySelectorAll("input, button")];
  const focused = document.activeElement;
  if (isEditing() && !shiftKey && actOnKey(key)) return;
  if (key === "Escape") dialog.close();
  else if (key === "Tab") fields[fields.indexOf(focused) + (shiftKey ? -1 : 1)]?.focus();
  else if (key === "Enter" && isEditing()) document.execCommand("insertLineBreak");
  else if (focused.matches("button") && ["Enter", " "].includes(key)) focused.click();
  else if (key === "Enter") form.requestSubmit();
  else if (key === "Backspace") document.execCommand("delete");
  else if (isCharacter(key)) document.execCommand("insertText", false, key);
}

export function isCharacter(key) {
  return [...key].length === 1;
}

/** Says whether the key has a meaning of its own in the editor. */
function actOnKey(key) {
  const step = draft.offered.length > 0 && { ArrowDown: 1, ArrowUp: -1 }[key];
  if (step) choose(draft.index + step);
  else if (key === "Enter") closeEditor(draft.offered[draft.index]);
  else if (key === "Escape") closeEditor(null);
  else return false;
  return true;
}

function suggest() {
  const words = box.value.toLowerCase().split(/\s+/);
  const matches = draft.suggestions.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  // Every item is in reach, and earlier comments as far as there is room.
  const comments = matches.filter(({ item }) => !item).slice(0, SHOWN);
  draft.offered = [...matches.filter(({ item }) => item), ...comments];
  list.replaceChildren(
    ...draft.offered.map((suggestion) => {
      const option = Object.assign(document.createElement("li"), { role: "option", textContent: suggestion.label });
      option.onclick = () => closeEditor(suggestion);
      return option;
    }),
  );
  choose(-1);
}

function choose(index) {
  draft.index = Math.max(-1, Math.min(index, draft.offered.length - 1));
  [...list.children].forEach((option, at) => option.setAttribute("aria-selected", at === draft.index));
  list.children[draft.index]?.scrollIntoView({ block: "nearest" });
}

box.addEventListener("input", suggest);
// The editor has the keys for as long as it is open, wherever Tab has taken the focus.
document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!draft || event.defaultPrevented || event.isComposing || document.querySelector("dialog[open]")) return;
  if (event.ctrlKey || event.metaKey || (target.matches("button") && ["Enter", " "].includes(key))) return;
  if (isCharacter(key) || key === "Backspace") box.focus();
  else if (!event.shiftKey && actOnKey(key)) event.preventDefault();
});
document.getElementById("editor-save").addEventListener("click", () => actOnKey("Enter"));
document.getElementById("editor-cancel").addEventListener("click", () => actOnKey("Escape"));
document.getElementById("points-cancel").addEventListener("click", () => dialog.close());
