import type { Part } from "../../../engine/part.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { discoverExtensions } from "./discover.js";

export const EXTENSIONS: readonly Part[] = await discoverExtensions();

/** The base project, then every extension. */
export const PARTS: readonly Part[] = [BASE_PART, ...EXTENSIONS];
