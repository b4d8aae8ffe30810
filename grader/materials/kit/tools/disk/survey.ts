import { BufferPool } from "../../../../../engine/host/buffer-pool.js";
import { CaseFailure } from "../../../../../engine/judge/case-failure.js";
import type { Layout, StoredFiles } from "../../../../../engine/judge/layout.js";
import { TestDisk } from "../../../../../engine/judge/test-disk.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import { blockAt, type DiskImage } from "./disk-image.js";

/** What a disk holds, by the rules of some format. */
export interface Survey {
  /** Absent when the bytes break the format. */
  files?: StoredFiles;
  problem?: string;
  /** The blocks that had to be read to find all that out, which are those in use. */
  blocks: Set<number>;
}

export function layoutOf(test: BaseTest): Layout {
  return test["layout"];
}

/** Looks at a disk as the tests do, so it knows an extension's format as well as they know it. */
export function survey(image: DiskImage, layout: Layout): Survey {
  const blocks = new Set<number>();
  const read = (offset: number, length: number): Uint8Array => {
    const isWholeArea = length >= image.entryCount * image.blockSize;
    for (let at = offset; at < offset + length && !isWholeArea; at += image.blockSize) {
      const block = blockAt(image, at);
      if (block !== undefined) blocks.add(block);
    }
    return image.bytes.subarray(offset, offset + length);
  };
  const shape = { size: image.bytes.length, blockSize: image.blockSize, shared: false };
  const disk = Object.assign(new TestDisk(0, shape, { buffers: new BufferPool(), send() {}, fetch: read }), { read });
  try {
    return { files: layout.inspect(disk), blocks };
  } catch (error) {
    if (!(error instanceof CaseFailure)) throw error;
    return { problem: error.message, blocks };
  }
}
