import type { FileEntry } from "@zip.js/zip.js";

/** The bytes of a file in a zip. It throws if there are more than its header states, so check that size first. */
export async function unzipEntry(entry: FileEntry): Promise<Buffer> {
  const bytes = Buffer.alloc(entry.uncompressedSize);
  let length = 0;
  const write = (chunk: Uint8Array): void => {
    bytes.set(chunk, length);
    length += chunk.length;
  };
  await entry.getData(new WritableStream({ write }));
  return bytes;
}
