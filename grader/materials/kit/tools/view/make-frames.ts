import { formatSize } from "../../../../../engine/disk-size.js";
import type { DiskChange } from "../../../../../engine/host/protocol.js";
import type { Layout } from "../../../../../engine/judge/layout.js";
import { countOf } from "../../../../../engine/judge/show.js";
import { formatCall, type Scene, type Step } from "../../../../../engine/judge/step.js";
import type { Locate } from "../../../../../engine/judge/verdict.js";
import type { Moment, View } from "../../../../../engine/view.js";
import { diskImage } from "../disk/disk-image.js";
import { describeOutcome } from "./describe-outcome.js";
import { FollowedPanels } from "./draw-panels.js";
import { FollowedDisk } from "./followed-disk.js";
import type { DiskDelta, Frame } from "./page-data.js";
import type { RecordedCall, RecordedEvent } from "./recorder.js";

type Caption = Pick<Frame, "kind" | "title" | "result"> & Partial<Frame>;

const NO_DISK: DiskDelta = {
  entries: {},
  files: {},
  blocks: {},
  changedBytes: 0,
  changedBlocks: [],
  lines: [],
  linesLeftOut: 0,
};

/** A frame for each call, for each new disk, and for each time that the test itself changed one. */
export function makeFrames(
  events: readonly RecordedEvent[],
  layout: Layout,
  view: View | undefined,
  locate: Locate,
): Frame[] {
  const frames: Frame[] = [];
  const disks = new Map<number, FollowedDisk>();
  const diskOfObject = new Map<number, number>();
  const panels = new FollowedPanels(view);
  const callsSoFar: Step[] = [];
  const momentOn = (disk: number, scene?: Scene): Moment => ({
    disk: disks.get(disk)?.testDisk,
    calls: callsSoFar,
    scene,
  });

  const add = (disk: number, changes: readonly DiskChange[], caption: Caption, scene?: Scene): void => {
    const delta = disks.get(disk)?.apply(changes.filter((change) => change.disk === disk)) ?? NO_DISK;
    const descriptors = frames.findLast((frame) => frame.disk === disk)?.descriptors;
    frames.push({
      brief: "",
      printed: [],
      descriptors,
      disk,
      panels: panels.nextStep(momentOn(disk, scene)),
      ...delta,
      ...caption,
    });
  };
  const disksIn = (changes: readonly DiskChange[]): number[] => [...new Set(changes.map(({ disk }) => disk))];

  const calls = new Set(events.flatMap((event) => (event.kind === "call" ? event.step : [])));

  for (const event of events) {
    if (event.kind === "call") callsSoFar.push(event.step);
    if (event.kind === "disk") {
      const image = diskImage(event.bytes, event.shape);
      const { blockSize, entryCount } = image;
      disks.set(event.disk, new FollowedDisk(image, layout, view));
      const label = `${event.disk > 0 ? `disk ${event.disk + 1}, ` : ""}${formatSize(event.shape.size)}`;
      const result = `${countOf(entryCount, "block")} of ${blockSize} bytes, and an entry for each`;
      const geometry = { label, blockSize, entryCount };
      add(event.disk, [], {
        kind: "disk",
        title: `Start with ${event.disk > 0 ? "" : "a disk of "}${label}`,
        result,
        geometry,
        descriptors: [],
      });
    } else if (event.kind === "tamper") {
      const title = event.command ?? "The test changes the disk";
      const caption = { kind: "test", title, result: "none of your code ran" } as const;
      for (const disk of disksIn(event.changes)) add(disk, event.changes, caption);
    } else if (event.action.kind === "drive") {
      const caption = driverCaption(event, calls, locate);
      const [{ printed, violation, changes }, last] = [event, frames.at(-1)];
      if (caption) add(disksIn(changes)[0] ?? 0, changes, { ...caption, printed, violation });
      // A call that is not shown may tell more about the step before it.
      else if (last) last.panels = panels.sameStep(momentOn(last.disk));
    } else {
      const { step, action, changes, printed, buffer, violation, descriptors } = event;
      if (action.kind === "construct") diskOfObject.set(action.object, action.disk ?? 0);
      const disk = ("object" in action && diskOfObject.get(action.object)) || 0;
      const { title, note } = headingOf(event);
      const caption = { title, note, printed, violation, ...describeOutcome(step, locate, buffer) };
      const scenes = step.scenes?.() ?? [];
      if (scenes.length > 0) add(disk, [], { kind: "test", title: `${formatCall(step)} begins`, result: "" });
      for (const scene of scenes) {
        const { changes: spans, showsBreach, ...words } = scene;
        const onDisk = spans.map((span) => ({ ...span, disk }));
        add(disk, onDisk, { kind: "scene", ...words, violation: showsBreach ? violation : undefined }, scene);
      }
      if (scenes.some(({ showsBreach }) => showsBreach)) caption.violation = undefined;
      add(disk, changes, { ...caption, descriptors });
      for (const other of disksIn(changes).filter((id) => id !== disk)) {
        add(other, changes, { ...caption, title: `${title} also changed disk ${other + 1}` });
      }
    }
  }
  return frames;
}

/** A call such as cutPower is shown as the student's own method where that did not return. */
function headingOf({ step, action, method }: RecordedCall): Pick<Frame, "title" | "note"> {
  const own = formatCall({ ...step, operation: method, args: [] });
  if (action.kind === "construct") return { title: own, note: step.note };
  if (method !== step.operation && step.outcome?.kind !== "returned")
    return { title: own, note: `after ${formatCall(step)}` };
  return { title: (step.result ? `${step.result} = ` : "") + formatCall(step), note: step.note };
}

/** A call to an extension's driver is shown as its test tells it, and not at all if the test left it out. */
function driverCaption({ step, retold, changes }: RecordedCall, calls: Set<Step>, locate: Locate): Caption | undefined {
  const told = retold();
  if (told !== undefined && !calls.has(told)) {
    return { kind: "returned", title: formatCall(told), result: told.note ?? "", descriptors: undefined };
  }
  if (step.outcome?.kind !== "returned") return { title: formatCall(step), ...describeOutcome(step, locate) };
  const isWorthShowing = changes.length > 0 || (told === step && !step.quiet);
  return isWorthShowing ? { kind: "test", title: formatCall(step), result: "a step of the test's own" } : undefined;
}
