const MIB = 2 ** 20;

/** All well above a kit that was zipped with its node_modules. Sizes are in bytes. */
export const LIMITS = {
  /** A student's archive, or a tar once it is decompressed. */
  archive: 256 * MIB,
  archiveEntries: 200_000,
  nesting: 4,
  sourceFile: 2 * MIB,
  /** What is read of one hand-in: this much of the solution and its imports, and as much again of the rest. */
  files: 1000,
  bytes: 1024 * MIB,
  text: 16 * MIB,
  /** What is read of its own tests and their imports. */
  testFiles: 200,
  testText: 2 * MIB,
};

export function requireAtMost(size: number, limit: number): void {
  if (size > limit) throw new Error(`it is over ${limit / MIB} MiB`);
}
