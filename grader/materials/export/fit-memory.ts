import { formatSize, largestSize } from "../../../engine/disk-size.js";
import type { Course } from "../../course/course.js";
import { UserError } from "../../support/user-error.js";

/** The grader itself, and how far past its limit a sandbox can get before it is stopped. */
const GRADER_MIB = 448;
/** As WebAssembly, esbuild is one more Node process. */
const WASM_COMPILER_MIB = 320;
/** The sandbox has room for two disks, and the judge may hold a copy of each. */
const DISKS_IN_MEMORY = 4;
const LEAST_SANDBOX_MIB = 128;

/** Lowers the memory limit until a submission that reaches it loses only its own cases, and not the container. */
export function fitMemory(course: Course, containerMiB: number, hasWasmCompiler: boolean): Course {
  const largestDisk = largestSize(course.sizes);
  const overhead =
    GRADER_MIB + (hasWasmCompiler ? WASM_COMPILER_MIB : 0) + Math.ceil((DISKS_IN_MEMORY * largestDisk) / 2 ** 20);
  const memoryMiB = Math.min(course.limits.memoryMiB, containerMiB - overhead);
  if (memoryMiB >= LEAST_SANDBOX_MIB) return { ...course, limits: { ...course.limits, memoryMiB } };
  throw new UserError(
    `Grading a disk of ${formatSize(largestDisk)} needs ${overhead + LEAST_SANDBOX_MIB} MiB of memory, ` +
      `but the container has ${containerMiB} MiB. Choose smaller sizes, or more memory there and with --memory.`,
  );
}
