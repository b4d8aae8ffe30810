// The server draws the page. This turns clicks and keys into requests, one at a time and in the order that they came.
import { askPoints, closeEditor, openEditor } from "./editor.js";
import { keep, Refusal, request, send, unsent } from "./outbox.js";

const LINE_STEPS = {
  ArrowDown: 1,
  j: 1,
  ArrowUp: -1,
  k: -1,
  PageDown: 25,
  PageUp: -25,
  End: Infinity,
  Home: -Infinity,
};
const UNDER_HEADING = 44;

const $ = (id) => document.getElementById(id);
const query = new URLSearchParams(location.search);
let view = { html: {} };
let cursor;
let findingIndex = -1;
let turn = Promise.resolve();
let waiting = 0;
/** A change has been saved, and the page does not show it yet. */
let isBehind = false;

inTurn(resume);

document.addEventListener("keydown", (event) => {
  const isTyping = event.target.closest("textarea, input, select") || document.querySelector("dialog[open]");
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  // On a French keyboard, the number keys give digits only with Shift.
  const key = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key;
  if (key in LINE_STEPS) moveCursor(LINE_STEPS[key]);
  else if (key === "c") edit($(cursor));
  else if (key === "f") showNextFinding();
  else if (/^(\d|[nphKD]|Arrow\w+)$/.test(key)) inTurn(() => press(key));
  else if (buttonFor(key)) buttonFor(key).click();
  else return;
  event.preventDefault();
});

document.addEventListener("click", ({ target }) => {
  if (target.closest("#editor, dialog")) return;
  closeEditor();
  const [button, line] = [target.closest("button"), target.closest(".line")];
  const { points, edit: mark, show, change, go } = button?.dataset ?? {};
  if (line && getSelection().isCollapsed) edit(line);
  else if (mark) edit(button.closest("#code .note"), JSON.parse(mark));
  else if (points) askPoints(JSON.parse(points), saverFor(view));
  else if (show) showLine($(show), "center");
  else if (change) saverFor(view)(JSON.parse(change));
  else if (go) inTurn(() => load(JSON.parse(go)));
  else if (button?.id === "show-keys") $("keys").showModal();
});

// Laying out the whole class's list at every move would take longer than all the rest.
$("bar").addEventListener("focusin", listStudents);
$("bar").addEventListener("pointerdown", listStudents);
$("bar").addEventListener("change", ({ target }) => {
  target.blur();
  inTurn(() => load({ [target.id]: target.value }));
});
$("try-again").addEventListener("click", () => {
  $("trouble").close();
  inTurn(resume);
});
$("trouble").addEventListener("cancel", (event) => event.preventDefault());
addEventListener("focus", () => inTurn(load));
addEventListener("pagehide", () => {
  closeEditor();
  for (const change of unsent(view.scope)) send(change);
});

/** A key that is pressed early waits for the page that the one before it brings. */
function inTurn(work) {
  document.body.ariaBusy = ++waiting > 0;
  turn = turn
    .then(() => $("trouble").open || work())
    .then(() => isBehind && waiting === 1 && !$("trouble").open && load())
    .catch(showTrouble)
    .then(() => (document.body.ariaBusy = --waiting > 0));
}

async function resume() {
  await load();
  if (unsent(view.scope).length > 0) await flush();
}

async function press(key) {
  // Whether a key gives an item or takes it back depends on the latest marks. A move need not wait for them.
  if (isBehind && !buttonFor(key)?.dataset.go) await load();
  const { change, go } = buttonFor(key)?.dataset ?? {};
  if (go) await load(JSON.parse(go));
  if (!change) return;
  keep(view.scope, { ...JSON.parse(change), student: view.student, version: view.version });
  await flush();
}

function buttonFor(key) {
  return document.querySelector(`[data-key="${CSS.escape(key)}"]`);
}

/** A form's change goes to the student for whom the form was opened. */
function saverFor({ scope, student, version }) {
  return (change) => {
    keep(scope, { ...change, student, version });
    inTurn(flush);
  };
}

async function flush() {
  isBehind = true;
  for (const change of unsent(view.scope)) await send(change);
  say("Saved");
}

async function load({ move = "", ...settings } = {}) {
  for (const [name, value] of Object.entries(settings)) query.set(name, value);
  const earlier = view;
  view = await (await request(`view?${query}&move=${move}`)).json();
  isBehind = false;
  for (const name of ["student", "part"]) query.set(name, view[name] ?? "");
  history.replaceState(null, "", `?${query}`);
  document.title = view.title;

  const focused = document.activeElement.id;
  for (const [area, html] of Object.entries(view.html)) if (html !== earlier.html[area]) $(area).innerHTML = html;
  if (view.student !== earlier.student) {
    closeEditor();
    [cursor, findingIndex] = [undefined, -1];
    for (const area of ["scroller", "panel"]) $(area).scrollTo(0, 0);
  }
  $(cursor)?.classList.add("cursor");
  $(focused)?.focus({ preventScroll: true });
  if (view.message) say(view.message);
}

function listStudents({ target }) {
  if (target.id !== "student" || target.length > 1) return;
  target.replaceChildren(...view.students.map(([label, key]) => new Option(label, key, false, key === view.student)));
}

/** Opens the editor under a line or a note, or for the whole submission. */
function edit(under, mark) {
  if (!mark && under) showLine(under, "nearest");
  const place = !mark && under && { file: JSON.parse(under.parentElement.dataset.file), line: under.dataset.line };
  const top = $("scroller").scrollTop + (under ? depthOf(under) : UNDER_HEADING);
  openEditor(top, mark ?? (place || {}), view.suggestions, saverFor(view));
}

function moveCursor(step) {
  const lines = [...document.querySelectorAll(".line")];
  const firstSeen = () => lines.findIndex((line) => depthOf(line) > UNDER_HEADING);
  const from = cursor ? lines.indexOf($(cursor)) : firstSeen() - Math.sign(step);
  showLine(lines[Math.max(0, Math.min(from + step, lines.length - 1))], "nearest");
}

/** How far an element's foot is below the top of the code's pane. */
function depthOf(element) {
  return element.getBoundingClientRect().bottom - $("scroller").getBoundingClientRect().top;
}

function showNextFinding() {
  const links = document.querySelectorAll("[data-show]");
  if (links.length === 0) return say("No finding leads to a line.");
  const link = links[++findingIndex % links.length];
  link.scrollIntoView({ block: "nearest" });
  link.focus();
  showLine($(link.dataset.show), "center");
}

function showLine(line, block) {
  document.querySelector(".cursor")?.classList.remove("cursor");
  cursor = line?.id;
  line?.classList.add("cursor");
  line?.scrollIntoView({ block });
}

function say(text) {
  $("message").textContent = text;
  $("message").animate({ opacity: [1, 1, 1, 0] }, 1000 + 60 * text.length);
}

function showTrouble(error) {
  if (error instanceof Refusal) return say(`Not saved. ${error.message}`);
  const kept = unsent(view.scope).length > 0 ? " This browser keeps your last change, and will save it then." : "";
  $("trouble-text").textContent = error.message + kept;
  $("trouble").showModal();
}
