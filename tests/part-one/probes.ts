// Calls that ask a file system, by another way than the one that failed, what it believes.
import { failureOf, type CaseFailure } from "../../engine/judge/case-failure.js";
import type { CheckedStep } from "../../engine/judge/checker/rule-log.js";
import { sameBytes } from "../../engine/judge/data.js";
import type { ResumedChecker, ShortestTrace } from "../../engine/judge/checker/blame.js";
import { callsBetween, isCall, type CallMove, type Move } from "../../engine/judge/trace.js";

const MARK = Uint8Array.of(0xa5, 0x5a, 0xc7);
const SPARE_NAME = "Probe";

/** What goes wrong when, after `moves`, the descriptor of `last` is read to its end and past it. */
export function probeByRead(
  { replay }: ShortestTrace,
  moves: readonly Move[],
  last: CallMove,
): CaseFailure | undefined {
  const resumed = replay(moves).resume(last);
  if (resumed === undefined) return undefined;
  const { checker } = resumed;
  const fd = resumed.args[0] as number;
  const size = checker.files.get(checker.descriptors.files.get(fd) ?? "")?.data.length ?? 0;
  const read = (count: number): CaseFailure | undefined =>
    aboutDescriptor(checker.call("read", [fd, new Uint8Array(count), count]));
  return read(Math.max(size - (checker.descriptors.positions.get(fd) ?? 0), 0)) ?? read(1);
}

/** What goes wrong when, after `moves`, the descriptor of `last` is written to. */
export function probeByWrite(
  { replay }: ShortestTrace,
  moves: readonly Move[],
  last: CallMove,
): CaseFailure | undefined {
  const resumed = replay(moves).resume(last);
  if (resumed === undefined) return undefined;
  const { checker, args } = resumed;
  const write = (count: number): CheckedStep => checker.call("write", [args[0], MARK.slice(), count]);
  const checked = write(MARK.length);
  // With no check of the block's end, a write from the right position goes ahead too. Then it breaks the disk.
  if (checked.violation?.topic === "W3" && failureOf(() => checker.files)) return undefined;
  // A write that has no room, and is rightly refused, says nothing about the descriptor.
  return aboutDescriptor(checked) ?? (checked.step.outcome?.kind === "refused" ? aboutDescriptor(write(0)) : undefined);
}

/** A transfer that only returns the wrong count, or touches too much of the buffer, found its descriptor in order. */
function aboutDescriptor({ violation }: CheckedStep): CaseFailure | undefined {
  return violation?.rule === "T2" || violation?.rule === "T3" ? undefined : violation;
}

/** Whether the name of the file that `last` was to work on leads other operations to some other file. */
export function leadsToAnotherFile({ replay, moves }: ShortestTrace, last: CallMove): boolean {
  const ask = (probe: (checker: ResumedChecker, name: string) => boolean): boolean => {
    const resumed = replay(moves.slice(0, -1)).resume(last);
    if (resumed === undefined) return false;
    const { checker, args } = resumed;
    const name = typeof args[0] === "string" ? args[0] : checker.descriptors.files.get(args[0] as number);
    return name !== undefined && checker.files.has(name) && probe(checker, name);
  };
  return (last.step.operation !== "rename" && ask(renamesAnotherFile)) || ask(copiesAnotherFile);
}

function renamesAnotherFile(checker: ResumedChecker, name: string): boolean {
  if (checker.call("rename", [name, SPARE_NAME]).violation?.kind !== "side-effect") return false;
  return checker.files.has(name) && checker.files.has(SPARE_NAME);
}

function copiesAnotherFile(checker: ResumedChecker, name: string): boolean {
  const before = checker.files;
  if (checker.call("copy", [name, SPARE_NAME]).violation?.kind !== "wrong-file") return false;
  const copied = checker.files.get(SPARE_NAME)?.data;
  if (copied === undefined || copied.length === 0) return false;
  const owners = [...before].filter(([, { data }]) => sameBytes(data, copied));
  return owners.length > 0 && owners.every(([owner]) => owner !== name);
}

/** What goes wrong when `operation` is called in place of `last`, with the new name that `last` was given. */
export function probeNewName(
  { replay, moves }: ShortestTrace,
  last: CallMove,
  operation: string,
): CaseFailure | undefined {
  const resumed = replay(moves.slice(0, -1)).resume(last);
  return resumed?.checker.call(operation, resumed.args.slice(-1)).violation;
}

/** Whether `last` goes wrong just the same with a number that was never a descriptor. */
export function mistakesAnyNumber({ moves, shows }: ShortestTrace, last: CallMove): boolean {
  const earlier: Move[] = callsBetween(moves);
  const others = moves.filter((move) => move !== last && !earlier.includes(move));
  return shows([...others, { ...last, step: { ...last.step, descriptor: undefined } }]);
}

/** Whether the descriptor of `last`, as soon as it is opened, both reads and writes somewhere else than in its file. */
export function startsOnAnotherFile(shortest: ShortestTrace, last: CallMove): boolean {
  const { moves, replay } = shortest;
  const opening = moves.findIndex((move) => isCall(move) && move.step.result === last.step.descriptor);
  const opened = moves.slice(0, opening + 1);
  const resumed = replay(opened).resume(last);
  if (resumed === undefined) return false;
  const { checker, args } = resumed;
  const name = checker.descriptors.files.get(args[0] as number) ?? "";
  const [before, version] = [checker.files.get(name)?.data, checker.disk.version];
  const { violation } = checker.call("write", [args[0], MARK.slice(), MARK.length]);
  if (before === undefined || violation === undefined || violation.kind === "broken-disk") return false;
  const strays = checker.disk.version !== version && sameBytes(before, checker.files.get(name)?.data ?? MARK);
  return strays && ["R1", "R2"].includes(probeByRead(shortest, opened, last)?.rule ?? "");
}
