import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";
import { cannotWrite, codeOf } from "./cannot-write.js";

/** Then comes the id of the process, and a part that is never used twice. */
const DRAFTS = ".spifs-drafts";
const WAIT_MS = 5000;
const POLL_MS = 50;
const MOST_TRIES = 20;

/**
 * Makes a folder for this run's drafts, deletes all others, and gives its path. It first waits for runs that are alive,
 * and longer with each try, but only to spare them their work: overtaking a run is safe at any moment.
 */
export async function takeTurn(folder: string, tries: number): Promise<string> {
  if (tries > MOST_TRIES) {
    const fix = "Stop other runs and any program that syncs it, then run the command again.";
    throw new UserError(`${shownPath(folder)} kept changing while this run was writing to it. ${fix}`);
  }
  const own = `${DRAFTS}-${process.pid}-${randomBytes(6).toString("hex")}`;
  const others = (): string[] => fs.readdirSync(folder).filter((name) => name.startsWith(DRAFTS) && name !== own);
  try {
    fs.mkdirSync(folder, { recursive: true });
    // Two runs that overtook each other must not start again in step.
    if (tries > 1) await sleep(Math.random() * POLL_MS);
    for (let waited = 0; waited < WAIT_MS * tries && others().some(isAlive); waited += POLL_MS) await sleep(POLL_MS);
    fs.mkdirSync(join(folder, own));
    for (const name of others()) deleteWhole(join(folder, name));
    return join(folder, own);
  } catch (error) {
    clearDrafts(join(folder, own));
    throw cannotWrite(folder, error);
  }
}

export function clearDrafts(path: string): void {
  try {
    deleteWhole(path);
  } catch {
    // The next run clears them, and what matters now is how this one ended.
  }
}

/** Its owner may be adding files meanwhile. */
function deleteWhole(path: string): void {
  for (let left = MOST_TRIES; fs.existsSync(path); left--) {
    try {
      fs.rmSync(path, { recursive: true });
    } catch (error) {
      if (left <= 0) throw error;
    }
  }
}

function isAlive(drafts: string): boolean {
  const pid = Number(drafts.split("-")[2]);
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
