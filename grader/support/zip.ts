import { type FileEntry, Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";

export interface ZipFile {
  path: string;
  data: string | Uint8Array;
  executable?: boolean;
  /** Not compressed. */
  stored?: boolean;
}

/** A zip of `files`, in their order. The same files always give the same bytes. */
export async function zipFiles(files: Iterable<ZipFile>): Promise<Uint8Array> {
  const options = { useWebWorkers: false, extendedTimestamp: false, dataDescriptor: false };
  const zip = new ZipWriter(new Uint8ArrayWriter(), { ...options, lastModDate: new Date(2000, 0, 1) });
  for (const { path, data, executable, stored } of files) {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
    await zip.add(path, new Uint8ArrayReader(bytes), { executable, ...(stored && { level: 0 }) });
  }
  return zip.close();
}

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
