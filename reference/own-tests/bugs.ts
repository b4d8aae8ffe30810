import type { Bug } from "../../engine/own-tests/targets.js";
import { DATA_BUGS } from "./data-bugs.js";
import { DESCRIPTOR_BUGS } from "./descriptor-bugs.js";
import { NAME_BUGS } from "./name-bugs.js";

/** The bugs that students' own tests earn marks by catching. */
export const GRADED_BUGS: readonly Bug[] = [...NAME_BUGS, ...DESCRIPTOR_BUGS, ...DATA_BUGS];
