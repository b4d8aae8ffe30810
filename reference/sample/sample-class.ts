// A small class for `npm start`. The students are made up, and their solutions are model-written.
import type { SourceFiles } from "../../engine/source-files.js";
import { naturalSolution } from "./natural-solution.js";

export interface SampleStudent {
  id: number;
  /** The family name says that nobody real is meant. */
  name: { given: string; family: "Madeup" };
  /** The files that they uploaded, by name. None means that they handed nothing in. */
  uploads: SourceFiles;
  late?: boolean;
}

type Slip = [find: string, replacement: string];

const GROWS_ON_OVERWRITE: Slip = [
  "if (handle.position > entry.size) entry.size = handle.position;",
  "entry.size += count;",
];
const READS_PAST_THE_END: Slip = ["count > entry.size", "count > this.disk.blockSize"];
const REMOVES_OPEN_FILES: Slip = ['throw new FsError("EBUSY")', "break"];
const KEEPS_STALE_SIZE: Slip = ["entry.size = 0;", ""];
const LOOPS_WHEN_FULL: Slip = [
  'if (index === this.disk.entryCount) throw new FsError("ENOSPC");',
  "while (index === this.disk.entryCount);",
];
const LACKS_A_BRACE: Slip = ["list(): string {", "list(): string"];
const unwritten = (header: string): Slip => [header, `${header}\n    throw new Error("not implemented");`];

/** `answers` are the model answers, from which some students take an extension. */
export function sampleClass(answers: SourceFiles): SampleStudent[] {
  const extension = (name: string): SourceFiles => ({ [`${name}.ts`]: answers[`extensions/${name}.ts`] ?? "" });
  const ranOutOfTime = ["read", "write"].map((name) =>
    unwritten(`${name}(fd: number, buffer: Uint8Array, count: number): number {`),
  );
  const students: [given: string, uploads: SourceFiles, late?: boolean][] = [
    ["Amara", { ...partOne(1), ...extension("fat") }],
    ["Bao", { ...partOne(2), ...extension("permissions") }],
    ["Céleste", { ...partOne(3, GROWS_ON_OVERWRITE), ...extension("checksums") }],
    ["Dmitri", { ...partOne(4), ...extension("directories") }, true],
    ["Esi", { ...partOne(5, READS_PAST_THE_END, REMOVES_OPEN_FILES), ...extension("fat") }],
    ["Farid", partOne(6, GROWS_ON_OVERWRITE, KEEPS_STALE_SIZE)],
    ["Greta", partOne(7, ...ranOutOfTime)],
    ["Hiro", { ...partOne(8, LOOPS_WHEN_FULL), ...extension("checksums") }],
    ["Inés", partOne(9, LACKS_A_BRACE)],
    ["Jonas", { "homework.rar": "Rar!\x1a\x07\x00" }],
    ["Kalani", {}],
  ];
  return students.map(([given, uploads, late], index) => ({
    id: 4401 + index,
    name: { given, family: "Madeup" },
    uploads,
    late,
  }));
}

function partOne(number: number, ...slips: Slip[]): SourceFiles {
  const apply = (source: string, [find, replacement]: Slip): string => {
    if (!source.includes(find)) throw new Error(`the sample solution has no "${find}"`);
    return source.replace(find, replacement);
  };
  return { "file-system.ts": slips.reduce(apply, naturalSolution(number)) };
}
