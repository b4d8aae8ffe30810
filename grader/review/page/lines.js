// The chosen line of the code.
const STEPS = { ArrowDown: 1, j: 1, ArrowUp: -1, k: -1, PageDown: 25, PageUp: -25, End: Infinity, Home: -Infinity };
const UNDER_HEADING = 44;

const scroller = document.getElementById("scroller");
let cursor;
let findingIndex = -1;

export function chosenLine() {
  return document.getElementById(cursor);
}

export function forgetLine() {
  showLine(null);
  findingIndex = -1;
}

export function movesCursor(key) {
  return Object.hasOwn(STEPS, key);
}

export function moveCursor(key) {
  const lines = [...document.querySelectorAll(".line")];
  const firstSeen = () => lines.findIndex((line) => depthOf(line) > UNDER_HEADING);
  const from = cursor ? lines.indexOf(chosenLine()) : firstSeen() - Math.sign(STEPS[key]);
  showLine(lines[Math.max(0, Math.min(from + STEPS[key], lines.length - 1))], "nearest");
}

/** Says whether there is one. */
export function showNextFinding() {
  const links = document.querySelectorAll("[data-show]");
  if (links.length === 0) return false;
  const link = links[++findingIndex % links.length];
  link.scrollIntoView({ block: "nearest" });
  link.focus();
  showLine(document.getElementById(link.dataset.show), "center");
  return true;
}

export function showLine(line, block) {
  document.querySelector(".cursor")?.classList.remove("cursor");
  cursor = line?.id;
  line?.classList.add("cursor");
  line?.scrollIntoView({ block });
}

/** The height in the code that is just under an element, or at the top of what is in sight. */
export function heightUnder(element) {
  return scroller.scrollTop + (element ? depthOf(element) : UNDER_HEADING);
}

/** How far an element's foot is below the top of the code's pane. */
function depthOf(element) {
  return element.getBoundingClientRect().bottom - scroller.getBoundingClientRect().top;
}
