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

const $ = (id) => document.getElementById(id);
const query = new URLSearchParams(location.search);
let view = { html: {} };
let cursor;
let findingIndex = -1;
let turn = Promise.resolve();
let waiting = 0;

inTurn(resume);

document.addEventListener("keydown", (event) => {
  const isTyping = event.target.closest("textarea, input, select") || document.querySelector("dialog[open]");
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  // On a French keyboard, the number keys give digits only with Shift.
  const key = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key;
  const button = () => document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (key in LINE_STEPS) moveCursor(LINE_STEPS[key]);
  else if (key === "c") edit($(cursor));
  else if (key === "f") showNextFinding();
  else if (/^(\d|[nphKD]|Arrow\w+)$/.test(key)) inTurn(() => button() && perform(button().dataset));
  else if (button()) button().click();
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
  else if (go) inTurn(() => perform({ go }));
  else if (button?.id === "show-keys") $("keys").showModal();
});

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
    .catch(showTrouble)
    .then(() => (document.body.ariaBusy = --waiting > 0));
}

async function resume() {
  await load();
  if (unsent(view.scope).length > 0) await flush();
}

function perform({ change, go }) {
  if (go) return load(JSON.parse(go));
  keep(view.scope, { ...JSON.parse(change), student: view.student, version: view.version });
  return flush();
}

/** A form's change goes to the student for whom the form was opened. */
function saverFor({ scope, student, version }) {
  return (change) => {
    keep(scope, { ...change, student, version });
    inTurn(flush);
  };
}

async function flush() {
  for (const change of unsent(view.scope)) await send(change);
  await load();
  say("Saved");
}

async function load({ move = "", ...settings } = {}) {
  for (const [name, value] of Object.entries(settings)) query.set(name, value);
  const earlier = view;
  view = await (await request(`view?${query}&move=${move}`)).json();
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

/** Opens the editor under a line or a note, or for the whole submission. */
function edit(under, mark) {
  if (!mark && under) showLine(under, "nearest");
  const place = !mark && under && { file: JSON.parse(under.parentElement.dataset.file), line: under.dataset.line };
  const top = under ? under.offsetTop + under.offsetHeight : $("scroller").scrollTop + 48;
  openEditor(top, mark ?? (place || {}), view.suggestions, saverFor(view));
}

function moveCursor(step) {
  const lines = [...document.querySelectorAll(".line")];
  const firstSeen = () => lines.findIndex((line) => line.offsetTop > $("scroller").scrollTop);
  const from = cursor ? lines.indexOf($(cursor)) : firstSeen() - Math.sign(step);
  showLine(lines[Math.max(0, Math.min(from + step, lines.length - 1))], "nearest");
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
