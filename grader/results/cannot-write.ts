import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";

const IN_USE = "Close it if another program, such as Excel, has it open, and check that you may write there";
const FIXES: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space",
  EDQUOT: "Your quota on this disk is used up. Free some space",
  EFBIG: "It is larger than this disk or your limits allow. Lift the limit or give another --out",
  EROFS: "The disk is read-only. Make it writable or give another --out",
  EISDIR: "A folder has that name. Move it away",
  ENOTDIR: "A file stands where its folder should be. Move that away or give another --out",
  EEXIST: "A file stands where its folder should be. Move that away or give another --out",
};

/** Names the file and the fix. `state` says what has become of the folder. */
export function cannotWrite(path: string, error: unknown, state = "The earlier results are as they were."): Error {
  const code = codeOf(error);
  if (code === undefined) return error as Error;
  const fix = FIXES[code] ?? IN_USE;
  return new UserError(`${shownPath(path)} cannot be written (${code}). ${fix}, then run the command again. ${state}`);
}

export function isOutOfSpace(error: unknown): boolean {
  return ["ENOSPC", "EDQUOT", "EFBIG"].includes(codeOf(error) ?? "");
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
