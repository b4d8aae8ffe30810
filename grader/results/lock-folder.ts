import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { UserError } from "../support/user-error.js";
import { cannotWrite, isOutOfSpace } from "./cannot-write.js";

/** A lock that nobody has renewed for this long was left by a run that was killed. */
const STALE_MS = 5000;
const RETRY_MS = 250;

/** Makes the output folder, and keeps other runs out of it until the returned function is called. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const retries = { retries: (STALE_MS + 2000) / RETRY_MS, factor: 1, minTimeout: RETRY_MS };
  try {
    await mkdir(folder, { recursive: true });
    return await lock(folder, { lockfilePath: join(folder, ".lock"), stale: STALE_MS, update: 1000, retries });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ELOCKED") {
      throw new UserError(`Another run is grading into ${folder}. Wait for it to finish, or give another --out.`);
    }
    if (isOutOfSpace(error)) throw cannotWrite(folder, error);
    throw new UserError(`The output folder ${folder} cannot be written (${code}). Give another --out.`);
  }
}
