import type { Connection, Value } from "../../../../../engine/host/protocol.js";
import { fail } from "../../../../../engine/judge/case-failure.js";
import { noise, sameBytes } from "../../../../../engine/judge/data.js";
import { requireResult } from "../../../../../engine/judge/require-result.js";
import { Session } from "../../../../../engine/judge/session.js";
import { show } from "../../../../../engine/judge/show.js";
import type { Step } from "../../../../../engine/judge/step.js";
import { seededRandom } from "../../../../../engine/seeded-random.js";
import { inspectHost, putOnHost } from "../../../../../tests/extensions/transfer/host-side.js";

export const DISK_SIZE = 2 ** 20;
export const FILE_COUNT = 120;
export const SMALLEST_FILE = 16;
export const LARGEST_FILE = 8192;
export const ROUNDS = 3;

/** What became of the files at one block size. A figure that needs a stored file is NaN when there is none. */
export interface Measurement {
  blockSize: number;
  blocks: number;
  stored: number;
  tooBig: number;
  noRoom: number;
  wastedBytes: number;
  /** Of the blocks in use. */
  wastedPercent: number;
  /** Medians over the stored files. */
  importMicroseconds: number;
  exportMicroseconds: number;
}

type Round = Omit<Measurement, "importMicroseconds" | "exportMicroseconds"> & { imports: number[]; exports: number[] };

const random = seededRandom(1);

/** As on real disks most files are small: each doubling of the size is as likely as the next. */
const FILES = Array.from({ length: FILE_COUNT }, (_, index) =>
  noise(Math.round(SMALLEST_FILE * (LARGEST_FILE / SMALLEST_FILE) ** random()), index),
);

/** The block sizes take turns in each round, so that a busy moment of the computer does not hit just one of them. */
export function measure(host: Connection, blockSizes: readonly number[]): Measurement[] {
  const rounds = Array.from({ length: ROUNDS }, () => blockSizes.map((blockSize) => runRound(host, blockSize)));
  return (rounds[0] ?? []).map(({ imports, exports, ...counts }, index) => {
    const all = rounds.flatMap((round) => round[index] ?? []);
    const importMicroseconds = median(all.flatMap((round) => round.imports));
    return { ...counts, importMicroseconds, exportMicroseconds: median(all.flatMap((round) => round.exports)) };
  });
}

function runRound(host: Connection, blockSize: number): Round {
  let microseconds = NaN;
  const exchange: Connection["exchange"] = (request) => {
    const reply = host.exchange(request);
    microseconds = reply.microseconds ?? NaN;
    return reply;
  };
  const session = new Session({ exchange }, DISK_SIZE, 1);
  const disk = session.addDisk({ blockSize });
  const object = session.construct({ operation: "new TransferFileSystem", args: [] }, disk);
  const call = (operation: string, ...args: Value[]): Step & { microseconds: number } => {
    const step = { operation, args };
    session.call(object, step);
    return { ...step, microseconds };
  };
  requireResult(call("format"));

  const round = { tooBig: 0, noRoom: 0, imports: [] as number[], exports: [] as number[] };
  for (const [index, data] of FILES.entries()) {
    session.drive("emptyHost");
    putOnHost(session, { "/scratch/in": data });
    const imported = call("importFile", "/scratch/in", `file${index}`);
    const code = imported.outcome?.kind === "refused" ? imported.outcome.code : undefined;
    const [isTooBig, isFull] = [data.length > blockSize, round.imports.length === disk.entryCount];
    if ((code === "EFBIG" && isTooBig) || (code === "ENOSPC" && isFull)) {
      round[isTooBig ? "tooBig" : "noRoom"]++;
      continue;
    }
    requireResult(imported);
    const exported = call("exportFile", `file${index}`, "/scratch/out");
    requireResult(exported);
    const copy = inspectHost(session).get("/scratch/out")?.data;
    if (copy === undefined || !sameBytes(copy, data)) {
      fail("wrong-file", `a file of ${data.length} bytes did not come back as it went in, with blocks of ${blockSize}`);
    }
    round.imports.push(imported.microseconds);
    round.exports.push(exported.microseconds);
  }

  const usage = requireResult(call("usage"));
  const { wastedBytes } = Object(usage) as Record<string, unknown>;
  const stored = round.imports.length;
  if (typeof wastedBytes !== "number" || !(wastedBytes >= 0 && wastedBytes <= stored * blockSize)) {
    fail("wrong-result", `usage returned ${show(usage)} for ${stored} files in blocks of ${blockSize}`);
  }
  const wastedPercent = (100 * wastedBytes) / (stored * blockSize);
  return { ...round, blockSize, blocks: disk.entryCount, stored, wastedBytes, wastedPercent };
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}
