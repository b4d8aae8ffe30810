// A message as bytes: two lengths, then JSON, then the raw bytes that the JSON points into.
export const HEADER_SIZE = 8;
const TAG = "$tag";

/** The frame of `message`, which is plain data. It is written into `box` if it fits there. */
export function encodeFrame(message: unknown, box?: Buffer): Buffer {
  const blobs: Uint8Array[] = [];
  const json = JSON.stringify(pack(message, blobs));
  const jsonSize = Buffer.byteLength(json);
  const blobSize = blobs.reduce((sum, blob) => sum + blob.length, 0);
  const size = HEADER_SIZE + jsonSize + blobSize;
  const frame = box !== undefined && size <= box.length ? box.subarray(0, size) : Buffer.allocUnsafe(size);
  frame.writeUInt32LE(jsonSize, 0);
  frame.writeUInt32LE(blobSize, 4);
  let offset = HEADER_SIZE + frame.write(json, HEADER_SIZE);
  for (const blob of blobs) {
    frame.set(blob, offset);
    offset += blob.length;
  }
  return frame;
}

/** Where the JSON ends, and where the whole does, of the frame that begins at `start`. */
export function frameEnds(bytes: Buffer, start = 0): { jsonEnd: number; end: number } {
  const jsonEnd = start + HEADER_SIZE + bytes.readUInt32LE(start);
  return { jsonEnd, end: jsonEnd + bytes.readUInt32LE(start + 4) };
}

/** The message in the frame that begins at `start`. Its raw bytes are copies, except those longer than `longestCopy`. */
export function decodeFrame(bytes: Buffer, longestCopy = Infinity, start = 0): unknown {
  const { jsonEnd, end } = frameEnds(bytes, start);
  let offset = jsonEnd;
  const takeBlob = (length: number): Uint8Array => {
    if (length < 0 || offset + length > end) throw new Error("the message points outside itself");
    const blob = new Uint8Array(bytes.buffer, bytes.byteOffset + offset, length);
    offset += length;
    return length > longestCopy ? blob : blob.slice();
  };
  const json = bytes.toString("utf8", start + HEADER_SIZE, jsonEnd);
  return json.includes(TAG) ? unpack(JSON.parse(json), takeBlob) : JSON.parse(json);
}

/** The messages of frames that lie end to end. Their raw bytes are views of `frames`. */
export function decodeFrames(frames: Uint8Array): unknown[] {
  const bytes = Buffer.from(frames.buffer, frames.byteOffset, frames.length);
  const messages: unknown[] = [];
  for (let start = 0; start < bytes.length; start = frameEnds(bytes, start).end) {
    messages.push(decodeFrame(bytes, 0, start));
  }
  return messages;
}

/** Replaces what JSON lacks with tagged objects. Most of a message needs none, and is then not copied. */
function pack(value: unknown, blobs: Uint8Array[]): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) return { [TAG]: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array) {
    blobs.push(value);
    return { [TAG]: value.length };
  }
  if (Array.isArray(value))
    return value.map((item) => (item === undefined ? { [TAG]: "undefined" } : pack(item, blobs)));
  let packed = value as Record<string, unknown>;
  for (const [key, item] of Object.entries(value)) {
    const packedItem = key === TAG ? undefined : pack(item, blobs);
    if (packedItem !== item) packed = { ...packed, [key]: packedItem };
  }
  return packed;
}

/** Works in place. */
function unpack(packed: unknown, takeBlob: (length: number) => Uint8Array): unknown {
  if (typeof packed !== "object" || packed === null) return packed;
  const items = packed as Record<string, unknown>;
  const tag = items[TAG];
  if (typeof tag === "number") return takeBlob(tag);
  if (tag !== undefined) return tag === "undefined" ? undefined : Number(tag);
  for (const key of Object.keys(items)) items[key] = unpack(items[key], takeBlob);
  return items;
}
