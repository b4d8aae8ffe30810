// Steps through the frames of view/page-data.ts. In the page, this follows panels.js in one module.
const { title, subtitle, violation, verdict, frames } = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const fill = (id, children) => byId(id).replaceChildren(...children.filter(Boolean));
let current = 0;

/** The rows of a frame's disk after that frame, and what the rows that it changed were before. */
function diskAt(index) {
  const history = frames.slice(0, index + 1).filter(({ disk }) => disk === frames[index].disk);
  const start = history.findLastIndex(({ geometry }) => geometry);
  if (start === -1) return undefined;
  const replay = (kind) => {
    const [now, before] = [new Map(), new Map()];
    for (const frame of history.slice(start)) {
      for (const [key, row] of Object.entries(frame[kind])) {
        if (frame === frames[index] && !frame.geometry) before.set(key, now.get(key));
        if (row === null) now.delete(key);
        else now.set(key, row);
      }
    }
    return { now, before };
  };
  return {
    geometry: history[start].geometry,
    entries: replay("entries"),
    files: replay("files"),
    blocks: replay("blocks"),
  };
}

function violationBox({ title, reason, location, hint, wrongBytes }) {
  return element(
    "div",
    "violation",
    element("strong", "", `✗ ${title ?? "This is where it goes wrong"}`),
    element("pre", "", reason),
    location && element("p", "", "at ", element("code", "", location)),
    hint && element("p", "hint", `Hint: ${hint}`),
    wrongBytes && wrongBytesPanel(wrongBytes),
  );
}

function violationAt(index) {
  return violation?.frame === index ? violation : frames[index].violation;
}

function callPanel(frame) {
  const broken = violationAt(current);
  return [
    element("p", "aside", `Step ${current + 1} of ${frames.length}`, frame.note && ` · ${frame.note}`),
    element("h2", frame.kind, frame.title),
    element(
      "p",
      `result ${frame.kind}`,
      frame.result,
      frame.location && !broken?.location && element("small", "", ` at ${frame.location}`),
    ),
    frame.printed.length > 0 &&
      element("pre", "printed", element("small", "", "Your code printed\n"), frame.printed.join("\n")),
    broken && violationBox(broken),
  ];
}

function go(index) {
  const steps = byId("steps").querySelectorAll("button");
  const hadFocus = document.activeElement === steps[current];
  steps[current].removeAttribute("aria-current");
  steps[current].tabIndex = -1;
  current = Math.max(0, Math.min(frames.length - 1, index));
  steps[current].setAttribute("aria-current", "step");
  steps[current].tabIndex = 0;
  steps[current].scrollIntoView({ block: "nearest" });
  if (hadFocus) steps[current].focus();
  // A button that is really disabled would drop the keyboard's focus.
  byId("previous").setAttribute("aria-disabled", current === 0);
  byId("next").setAttribute("aria-disabled", current === frames.length - 1);

  const [frame, disk] = [frames[current], diskAt(current)];
  const panels = {
    directory: directoryPanel,
    blocks: blocksPanel,
    files: filesPanel,
    descriptors: descriptorsPanel,
    bytes: bytesPanel,
  };
  fill("call", callPanel(frame));
  fill("extension", frame.panels.map(extensionPanel));
  for (const [id, draw] of Object.entries(panels)) fill(id, disk ? draw(frame, disk) : []);
  byId("wrong")?.scrollIntoView({ block: "nearest" });
}

function stepItem({ kind, title, brief }, index) {
  const isViolation = violationAt(index) !== undefined;
  const mark = element("span", "brief", isViolation ? `${brief} ✗` : brief);
  const button = element("button", `${kind} ${isViolation ? "broke" : ""}`, element("span", "title", title), mark);
  Object.assign(button, { title, tabIndex: -1, onclick: () => go(index) });
  return element("li", "", button);
}

const KEYS = {
  ArrowLeft: () => current - 1,
  ArrowRight: () => current + 1,
  k: () => current - 1,
  j: () => current + 1,
  Home: () => 0,
  End: () => frames.length - 1,
  f: () => violation?.frame ?? current,
};

function onKey(event) {
  // Up and down scroll the page, unless the list of steps has the focus.
  const inList = byId("steps").contains(event.target) ? { ArrowUp: "k", ArrowDown: "j" } : {};
  const move = KEYS[inList[event.key] ?? event.key] ?? KEYS[event.key.toLowerCase()];
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  go(move());
}

document.title = byId("title").textContent = title;
fill("subtitle", [subtitle, !violation && element("strong", "", `✓ ${verdict}`)]);
byId("violation").hidden = !violation || frames.length === 0;
if (frames.length === 0) {
  byId("previous").disabled = byId("next").disabled = true;
  fill("call", [violation ? violationBox(violation) : "No call was made."]);
} else {
  for (const item of frames.map(stepItem)) byId("steps").append(item);
  byId("violation").textContent = `✗ Failure: step ${violation?.frame + 1}`;
  byId("violation").onclick = () => go(violation.frame);
  byId("previous").onclick = () => go(current - 1);
  byId("next").onclick = () => go(current + 1);
  addEventListener("keydown", onKey);
  go(violation?.frame ?? 0);
}
