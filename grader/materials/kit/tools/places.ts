// Where things are when the tools run from the project's source. A kit replaces this module: see build-tools.ts.

export const ROOT = new URL("../../../../", import.meta.url);
export const VITEST_RUNNER = new URL("vitest/runner.ts", import.meta.url);
