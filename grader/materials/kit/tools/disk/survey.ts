// Looks at a disk as the tests do, so it knows an extension's format as well as they know it.
import { BufferPool } from "../../../../../engine/host/buffer-pool.js";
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
  const problem = failureOf(() => (files = layout.inspect(asTestDisk(image))))?.message;
  return { files, problem };
}

/** For reading only: no host stands behind it. */
export function asTestDisk({ bytes, blockSize }: DiskImage): TestDisk {
  const read = (offset: number, length: number): Uint8Array => bytes.subarray(offset, offset + length);
  const shape = { size: bytes.length, blockSize, shared: false };
  return Object.assign(new TestDisk(0, shape, { buffers: new BufferPool(), send() {}, fetch: read }), { read });
}
