// The two forms: a comment or an item on a line, and a number of points.
const SHOWN = 8;

const [editor, box, list, dialog] = ["editor", "comment", "suggestions", "points"].map((id) =>
  document.getElementById(id),
);

/** What is being written: the mark so far, what may be chosen, and whom to give it to. */
let draft;

/** Opens the editor at a height in the code. `save` gets the mark, unless it is cancelled or left empty. */
export function openEditor(top, mark, suggestions, save) {
  closeEditor();
  draft = { mark, save, suggestions: mark.replaces ? [] : suggestions };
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
  const { mark, save } = draft;
  draft = undefined;
  editor.hidden = true;
  box.blur();
  if (!chosen) return;
  const { label, ...said } = chosen;
  save({ action: "add", ...mark, ...said });
}

export function askPoints({ title, max, points, ...mark }, save) {
  const form = dialog.querySelector("form");
  const fields = form.elements;
  document.getElementById("points-title").textContent = title;
  document.getElementById("points-label").textContent =
    `${mark.item ? "Reason" : "Comment, if any"}. The student sees it.`;
  Object.assign(fields.points, { max, value: points ?? "" });
  Object.assign(fields.comment, { value: "", required: Boolean(mark.item) });
  fields.max.value = max;
  form.onsubmit = () => save({ action: "add", ...mark, points: fields.points.value, comment: fields.comment.value });
  dialog.showModal();
  fields.points.select();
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
box.addEventListener("keydown", (event) => {
  const step = draft.offered.length > 0 && { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing || event.shiftKey) return;
  if (step) choose(draft.index + step);
  else if (event.key === "Enter") closeEditor(draft.offered[draft.index]);
  else if (event.key === "Escape") closeEditor(null);
  else return;
  event.preventDefault();
});
document.getElementById("points-cancel").addEventListener("click", () => dialog.close());
