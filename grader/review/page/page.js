// The server draws the page. This says what each key and click does.
import { askPoints, closeEditor, isCharacter, isFormOpen, openEditor, typeLate } from "./editor.js";
import { chosenLine, heightUnder, moveCursor, movesCursor, showLine, showNextFinding } from "./lines.js";
import { send, unsent } from "./outbox.js";
import { inTurn, isAnyWaiting, isWorking, load, refresh, saverForShown, say, start, undo, view } from "./turns.js";

const FORM_KEYS = ["Enter", "Tab", "Backspace", "Escape"];
/** In a cookie, since that holds on every port. */
const NO_SHORTCUTS = "spifs-shortcuts=off";
const YEAR_SECONDS = 365 * 24 * 60 * 60;

const $ = (id) => document.getElementById(id);

useShortcuts(!document.cookie.includes(NO_SHORTCUTS));
start();

document.addEventListener("keydown", onKey, { capture: true });

document.addEventListener("click", ({ target, detail }) => {
  if (target.closest("#editor, dialog")) return;
  const [button, line] = [target.closest("button"), getSelection().isCollapsed && target.closest(".line")];
  closeEditor();
  // After a click with the mouse, Space and Enter must not press the button again.
  if (detail > 0 && document.activeElement.matches("button, #scroller")) document.activeElement.blur();
  if (button?.dataset.go || button?.closest("#bar")) inTurn(() => act($(button.id) ?? button));
  else if (button || line) clickOnShown(button || line);
});

// Laying out the whole class's list at every move would take longer than all the rest.
$("bar").addEventListener("focusin", listStudents);
$("bar").addEventListener("pointerdown", listStudents);
$("bar").addEventListener("change", ({ target }) => {
  const choice = { [target.id]: target.value };
  if ($("shortcuts").checked) target.blur();
  inTurn(() => goTo(choice));
});
$("shortcuts").addEventListener("change", ({ target }) => {
  document.cookie = `${NO_SHORTCUTS}; path=/; samesite=strict; max-age=${target.checked ? 0 : YEAR_SECONDS}`;
  useShortcuts(target.checked);
});
addEventListener("focus", refresh);
addEventListener("beforeunload", (event) => isAnyWaiting() && event.preventDefault());
addEventListener("pagehide", () => {
  closeEditor();
  for (const change of unsent(view.scope)) send(change, { keepalive: true }).catch(() => undefined);
});

function onKey(event) {
  const { key, shiftKey } = event;
  if (document.querySelector("#trouble[open], #keys[open]") || (isFormOpen() && !isAnyWaiting())) return;
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey) || event.getModifierState("AltGraph");
  const isUndo = key === "z" && (event.ctrlKey || event.metaKey) && !event.altKey;
  const shortcut = isUndo ? "u" : isPlain ? shortcutOf(event) : undefined;
  // A key that is waiting may open a form, and then this one is for the form.
  const mayBeTyping = isPlain && isAnyWaiting() && (isCharacter(key) || FORM_KEYS.includes(key));
  if (shortcut === undefined && !mayBeTyping) return;
  event.preventDefault();
  if (event.repeat && (isWorking() || /^\d$/.test(shortcut))) return;
  inTurn(() => {
    if (isFormOpen()) return isPlain ? typeLate({ key, shiftKey }) : undefined;
    return press(shortcut);
  });
}

/** What a key stands for outside a form, or undefined if it is the browser's. */
function shortcutOf({ key, code, target }) {
  if (target.id === "scroller" && key === "Enter") return "c";
  if (target.id === "scroller" && movesCursor(key) && !isCharacter(key)) return key;
  // A list that is closed keeps the focus, but only Space and Enter are still for it.
  if (!$("shortcuts").checked || (CSS.supports("selector(:open)") && target.matches("select:open"))) return undefined;
  // On a French keyboard, the number keys give digits only with Shift.
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  return digit ?? ((isCharacter(key) && key !== " ") || movesCursor(key) || /^Arrow/.test(key) ? key : undefined);
}

function press(key) {
  if (key === undefined) return undefined;
  if (movesCursor(key)) return moveCursor(key);
  if (key === "c") return edit(chosenLine());
  if (key === "f") return showNextFinding() ? undefined : say("No finding leads to a line.");
  const button = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  return button ? act(button) : undefined;
}

/** A click is for the student who was on the screen. If the page has moved on by its turn, it goes back to them. */
function clickOnShown(element) {
  const { student, version } = view;
  inTurn(async () => {
    if (view.student !== student) await load({ student });
    if (view.student !== student || view.version !== version) return say("Not used: the code has changed since.");
    closeEditor();
    return act($(element.id) ?? element);
  });
}

function act(element) {
  const { points, edit: mark, show, change, go, line, say: text } = element.dataset;
  if (go) return goTo(JSON.parse(go));
  if (element.id === "undo") return undo();
  if (line) edit(element);
  else if (mark) edit(element.isConnected ? element.closest("#code .note") : null, JSON.parse(mark));
  else if (points) askPoints(JSON.parse(points), view, saverForShown());
  else if (show) showLine($(show), "center");
  else if (change) saverForShown()(JSON.parse(change));
  else if (text) say(text);
  else if (element.id === "show-keys") $("keys").showModal();
  return undefined;
}

/** A form stays with its student. */
function goTo(place) {
  closeEditor();
  return isFormOpen() ? undefined : load(place);
}

/** Opens the editor under a line or a note, or for the whole submission. */
function edit(under, mark) {
  if (!mark && under) showLine(under, "nearest");
  const place = !mark && under && { file: JSON.parse(under.parentElement.dataset.file), line: under.dataset.line };
  openEditor(heightUnder(under), mark ?? (place || {}), view, saverForShown());
}

function listStudents({ target }) {
  if (target.id !== "student" || target.length > 1) return;
  target.replaceChildren(...view.students.map(([label, key]) => new Option(label, key, false, key === view.student)));
}

function useShortcuts(isOn) {
  $("shortcuts").checked = isOn;
  document.body.classList.toggle("no-shortcuts", !isOn);
}
