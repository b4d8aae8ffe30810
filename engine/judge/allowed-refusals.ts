import { MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";
import type { StoredFiles } from "./layout.js";
import type { Step } from "./step.js";
import type { TestDisk } from "./test-disk.js";

/** What an onlooker knows before a call. */
export interface StateBeforeCall {
  disk: Pick<TestDisk, "entryCount" | "blockSize">;
  files: StoredFiles;
  open: readonly { fd: number; file: string; position: number }[];
}

/** The codes that the handout lets a call of part one refuse with. With none, the call must go ahead. */
export function allowedRefusals({ operation, args }: Step, { disk, files, open }: StateBeforeCall): string[] {
  const [first, last] = [args[0], args.at(-1)];
  const row = open.find(({ fd }) => fd === first);
  const reach = (row?.position ?? NaN) + Number(last);
  const isMissing = !files.has(String(first));
  const isOdd = (name: unknown): boolean => /^$|[\W_]/.test(String(name)) || String(name).length > MAX_NAME_LENGTH;

  const reasons: [code: string, operations: string, holds: boolean][] = [
    ["ENOENT", "rename remove copy open", isMissing],
    ["EINVAL", "rename remove copy open", isOdd(first)],
    ["EINVAL", "create rename copy", isOdd(last)],
    ["EEXIST", "create rename copy", files.has(String(last))],
    ["EEXIST", "rename", first === last],
    ["ENOSPC", "create copy", files.size === disk.entryCount],
    ["EBUSY", "remove", open.some(({ file }) => file === first)],
    ["EMFILE", "open", open.length >= MAX_OPEN_FILES],
    ["EBADF", "close read write", row === undefined],
    ["EINVAL", "read write", args[1] instanceof Uint8Array && args[1].subarray(0, Number(last)).length !== last],
    ["ERANGE", "read", reach > (files.get(row?.file ?? "")?.data.length ?? NaN)],
    ["EFBIG", "write", reach > disk.blockSize],
  ];
  const codes = reasons.filter(([, operations, holds]) => holds && operations.split(" ").includes(operation));
  return [...new Set(codes.map(([code]) => code))];
}
