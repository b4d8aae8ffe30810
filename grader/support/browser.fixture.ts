import { type Browser, chromium } from "playwright-core";
import { findProgram } from "../../engine/sandbox/find-program.js";
import { CHROMIUM_NAMES, QUIET_CHROMIUM_FLAGS } from "./chromium.js";

/** Undefined on a machine with no Chromium, for `describe.skipIf`. */
export const browserPath = findProgram(CHROMIUM_NAMES);

/** A headless Chromium that makes no requests of its own. The caller closes it. */
export function launchBrowser(): Promise<Browser> {
  if (browserPath === undefined) throw new Error(`These tests need one of ${CHROMIUM_NAMES.join(", ")} on PATH.`);
  return chromium.launch({ executablePath: browserPath, args: QUIET_CHROMIUM_FLAGS });
}
