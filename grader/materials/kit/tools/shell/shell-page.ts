import { countOf } from "../../../../../engine/judge/show.js";
import type { Frame, PageData } from "../view/page-data.js";
import { pagePath, writePage } from "../view/write-page.js";
import type { ShellState } from "./shell-state.js";

/** Writes the page that steps through the run so far, and returns its path. */
export function writeShellPage(shell: ShellState): string {
  const frames = shell.frames();
  const before = (index: number): Frame | undefined => frames.findLast((it, at) => at < index && it.kind !== "scene");
  const violations = frames.map((frame, index) => violationIn(frame, index, before(index)));
  writePage(pagePath("shell"), {
    title: "A run of the shell",
    subtitle: countOf(frames.length, "step"),
    violation: violations.find((violation) => violation !== undefined),
    verdict: shell.part.model ? "No call broke a rule." : "No call crashed or broke the disk's format.",
    frames,
  });
  return pagePath("shell");
}

function violationIn(frame: Frame, index: number, previous: Frame | undefined): PageData["violation"] {
  const { kind, title, result, location, problem, violation } = frame;
  if (violation) return { frame: index, ...violation };
  if (kind === "crashed") return { frame: index, reason: `${title} ${result}`, location };
  // Halfway through a call, a disk may break its format.
  if (kind === "scene") return undefined;
  const isToBlame = kind !== "disk" && kind !== "test" && (previous?.problem === undefined || title === "format()");
  return problem !== undefined && isToBlame ? { frame: index, reason: problem } : undefined;
}
