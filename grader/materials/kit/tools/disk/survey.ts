// Looks at a disk as the tests do, so it knows an extension's format as well as they know it.
import { failureOf } from "../../../../../engine/judge/case-failure.js";
import type { Layout, StoredFiles } from "../../../../../engine/judge/layout.js";
import { TestDisk } from "../../../../../engine/judge/test-disk.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import type { DiskImage } from "./disk-image.js";

/** What a disk holds, by the rules of some format. */
export interface Survey {
  /** Absent when the bytes break the format. */
  files?: StoredFiles;
  problem?: string;
}

export function layoutOf(test: BaseTest): Layout {
  return test["layout"];
}

export function survey(image: DiskImage, layout: Layout): Survey {
  let files: StoredFiles | undefined;
  const problem = failureOf(() => (files = layout.inspect(TestDisk.over(image.bytes, image))))?.message;
  return { files, problem };
}
