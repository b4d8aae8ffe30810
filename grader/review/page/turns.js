// Talks to the server, one request at a time. Keys and clicks wait their turn here, in the order that they came, and
// each acts on a page that shows all that came before it.
import { chosenLine, forgetLine } from "./lines.js";
import { handOver, keep, Refusal, request, send, takeOver, unsent } from "./outbox.js";

const $ = (id) => document.getElementById(id);
const query = new URLSearchParams(location.search);

/** What the page shows. */
export let view = { html: {} };
const waiting = [];
let isBusy = false;
let turnsTaken = 0;
/** Marks that a save has brought to light. The keys that are already waiting were pressed without seeing them. */
let unseen = [];
/** The changes of this tab that can be taken back, the latest last. They outlast a reload. */
const undoable = JSON.parse(sessionStorage.getItem(location.pathname) ?? "[]");

/** The marker has to read this before going on. */
class Interruption extends Error {}

export function start() {
  inTurn(async () => {
    await load();
    takeOver(view.scope, () => inTurn(() => undefined));
  });
}

export function isWorking() {
  return isBusy;
}

export function isAnyWaiting() {
  return waiting.length > 0;
}

export function inTurn(work) {
  if ($("trouble").open) return;
  waiting.push(work);
  turnsTaken++;
  takeTurns();
}

async function takeTurns() {
  if (isBusy) return;
  document.body.ariaBusy = isBusy = true;
  try {
    do {
      const working = waiting.shift()?.();
      // What needs no server is done before the next key can come.
      if (working) await working;
      while (unsent(view.scope).length > 0) await flush();
    } while (waiting.length > 0);
  } catch (error) {
    showTrouble(error, waiting.splice(0).length);
  }
  unseen = [];
  document.body.classList.remove("moving");
  document.body.ariaBusy = isBusy = false;
}

/** A change goes to the student who is shown now, and rests on the marks that are shown now, whenever it is made. */
export function saverForShown() {
  const { scope, student, version, name } = view;
  const seen = view.seen?.filter((key) => !unseen.includes(key));
  return (change) => {
    keep(scope, { ...change, student, version, seen, name });
    takeTurns();
  };
}

export async function undo() {
  const last = undoable.at(-1);
  if (!last) return say("There is nothing to undo.");
  if (last.student !== view.student) await load({ student: last.student, ...shareWith(last.student) });
  undoable.pop();
  saverForShown()({ action: "undo", of: last.id });
}

function shareWith(student) {
  return view.students.some(([, key]) => key === student) ? {} : { share: "" };
}

async function flush() {
  const earlier = view;
  let refusal;
  try {
    for (const change of unsent(view.scope)) {
      const receipt = await send(change);
      unseen.push(...receipt.unseen);
      if (receipt.canUndo) undoable.push({ id: change.id, student: change.student });
      say(`${change.action === "undo" ? "Undone" : "Saved"} for ${change.name ?? "a student"}. ${receipt.remark}`);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refusal = error;
  } finally {
    sessionStorage.setItem(location.pathname, JSON.stringify(undoable));
  }
  await load();
  if (refusal) {
    const { name, comment } = refusal.change;
    throw new Interruption(`Not saved for ${name}. ${refusal.message}${comment ? `\n\nYou wrote: ${comment}` : ""}`);
  }
  if (isAnyWaiting() && (view.student !== earlier.student || view.version !== earlier.version)) {
    throw new Interruption(`The class was graded again, and the work of ${earlier.name} has changed.`);
  }
}

export async function load({ move = "", ...settings } = {}) {
  const wanted = new URLSearchParams({ ...Object.fromEntries(query), ...settings });
  document.body.classList.toggle("moving", Boolean(move) || "student" in settings || "share" in settings);
  const next = await (await request(`view?${wanted}&move=${move}`)).json();
  for (const [name, value] of wanted) query.set(name, value);
  const isSurprise = move && (next.student === view.student || next.part !== view.part);
  show(next);
  // Keys that were typed ahead were meant for the same part of another student.
  if (isSurprise && isAnyWaiting()) throw new Interruption(next.message || `The next part to mark is ${next.part}.`);
}

/** Catches up with other markers, unless the marker acts first: what they do must rest on what they saw. */
export async function refresh() {
  if (isBusy || $("trouble").open) return;
  const before = turnsTaken;
  const shown = view;
  const next = await request(`view?${query}`).then(
    (response) => response.json(),
    () => undefined,
  );
  if (next?.student === shown.student && view === shown && turnsTaken === before && !isBusy) show(next);
}

function show(next) {
  const earlier = view;
  view = next;
  for (const name of ["student", "part"]) query.set(name, view[name] ?? "");
  history.replaceState(null, "", `?${query}`);
  document.title = view.title;
  document.body.classList.remove("moving");

  const isAnother = view.student !== earlier.student;
  // Space and Enter press the button that has the focus, which was chosen for the student before.
  if (isAnother && document.activeElement.closest("#panel, #code")) document.activeElement.blur();
  const focused = document.activeElement.id;
  for (const [area, html] of Object.entries(view.html)) if (html !== earlier.html[area]) $(area).innerHTML = html;
  if (isAnother) {
    forgetLine();
    for (const area of ["scroller", "panel"]) $(area).scrollTo(0, 0);
  }
  chosenLine()?.classList.add("cursor");
  $(focused)?.focus({ preventScroll: true });
  if (view.message) say(view.message);
}

export function say(text) {
  $("message").textContent = text.trim();
  $("message").animate({ opacity: [1, 1, 1, 0] }, 1000 + 60 * text.length);
}

function showTrouble(error, dropped) {
  const isInterruption = error instanceof Interruption;
  const kept =
    unsent(view.scope).length > 0 ? "Your last change is kept in this browser. Go on from here to save it." : "";
  const lost = dropped > 0 ? `What you pressed after that was not used (${dropped} in all).` : "";
  $("trouble-text").textContent = [error.message, isInterruption ? "" : kept, lost].filter(Boolean).join("\n\n");
  $("try-again").textContent = isInterruption ? "Go on" : "Try again";
  $("new-link").hidden = isInterruption;
  $("trouble").showModal();
  // The marker may still be typing, and a Space or an Enter must not close this unread.
  $("trouble-text").focus();
}

$("try-again").addEventListener("click", () => {
  $("trouble").close();
  if (view.scope) inTurn(load);
  else start();
});
$("trouble").addEventListener("cancel", (event) => event.preventDefault());
$("new-link").addEventListener("submit", (event) => {
  event.preventDefault();
  handOver(view.scope, event.target.elements.link.value, (text) => ($("trouble-text").textContent = text));
});
