// Calls that ask a file system, by another way than the one that failed, what it believes.
import type { CaseFailure } from "../case-failure.js";
import type { Ruling } from "../checker/call-checker.js";
import { sameBytes } from "../data.js";
import type { Evidence } from "../findings/replay.js";
import { isCall, type CallMove, type Move } from "../findings/trace.js";

const MARK = Uint8Array.of(0xa5, 0x5a, 0xc7);
const SPARE_NAME = "Probe";

/** What goes wrong when, after `moves`, the descriptor of `last` is read to its end and past it. */
export function probeByRead({ replay }: Evidence, moves: readonly Move[], last: CallMove): CaseFailure | undefined {
  const resumed = replay(moves).resume(last);
  if (resumed === undefined) return undefined;
  const { checker } = resumed;
  const fd = resumed.args[0] as number;
  const size = checker.files.get(checker.descriptors.files.get(fd) ?? "")?.data.length ?? 0;
  const read = (count: number): CaseFailure | undefined =>
    checker.call("read", [fd, new Uint8Array(count), count]).breach;
  return read(Math.max(size - (checker.descriptors.positions.get(fd) ?? 0), 0)) ?? read(1);
}

/** What goes wrong when, after `moves`, the descriptor of `last` is written to. */
export function probeByWrite({ replay }: Evidence, moves: readonly Move[], last: CallMove): CaseFailure | undefined {
  const resumed = replay(moves).resume(last);
  const write = (count: number): Ruling | undefined =>
    resumed?.checker.call("write", [resumed.args[0], MARK.slice(), count]);
  const ruling = write(MARK.length);
  // A write that has no room, and is rightly refused, says nothing about the descriptor.
  return ruling?.breach ?? (ruling?.step.outcome?.kind === "refused" ? write(0)?.breach : undefined);
}

/** Whether a copy of the file that `last` was to work on gets the data of some other file. */
export function leadsToAnotherFile({ replay, moves }: Evidence, last: CallMove): boolean {
  const resumed = replay(moves.slice(0, -1)).resume(last);
  if (resumed === undefined) return false;
  const { checker, args } = resumed;
  const name = typeof args[0] === "string" ? args[0] : checker.descriptors.files.get(args[0] as number);
  const before = checker.files;
  if (name === undefined || !before.has(name)) return false;
  if (checker.call("copy", [name, SPARE_NAME]).breach?.kind !== "wrong-file") return false;
  const copied = checker.files.get(SPARE_NAME)?.data;
  if (copied === undefined || copied.length === 0) return false;
  const owners = [...before].filter(([, { data }]) => sameBytes(data, copied));
  return owners.length > 0 && owners.every(([owner]) => owner !== name);
}

/** Whether the descriptor of `last`, as soon as it is opened, both reads and writes somewhere else than in its file. */
export function startsOnAnotherFile(evidence: Evidence, last: CallMove): boolean {
  const { moves, replay } = evidence;
  const opening = moves.findIndex((move) => isCall(move) && move.step.result === last.step.descriptor);
  const opened = moves.slice(0, opening + 1);
  const resumed = replay(opened).resume(last);
  if (resumed === undefined) return false;
  const { checker, args } = resumed;
  const name = checker.descriptors.files.get(args[0] as number) ?? "";
  const [before, version] = [checker.files.get(name)?.data, checker.disk.version];
  const { breach } = checker.call("write", [args[0], MARK.slice(), MARK.length]);
  if (before === undefined || breach === undefined || breach.kind === "broken-disk") return false;
  const strays = checker.disk.version !== version && sameBytes(before, checker.files.get(name)?.data ?? MARK);
  return strays && ["R1", "R2"].includes(probeByRead(evidence, opened, last)?.rule ?? "");
}
