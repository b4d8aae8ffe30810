// A message as bytes: two lengths and a flag, then JSON, then the raw bytes that the JSON points into.
import type { Request } from "./protocol.js";

export const HEADER_SIZE = 9;
const STARTS_CASE = 8;
const TAG = "$tag";

/** The frame of `message`, which is plain data. It is written into `box` if it fits there. */
export function encodeFrame(message: unknown, box?: Buffer): Buffer {
  const blobs: Uint8Array[] = [];
  const json = JSON.stringify(pack(message, blobs));
  const jsonSize = Buffer.byteLength(json);
  const blobSize = blobs.reduce((sum, blob) => sum + blob.length, 0);
  const size = HEADER_SIZE + jsonSize + blobSize;
  const frame = box !== undefined && size <= box.length ? box.subarray(0, size) : Buffer.allocUnsafeSlow(size);
  frame.writeUInt32LE(jsonSize, 0);
  frame.writeUInt32LE(blobSize, 4);
  frame[STARTS_CASE] = Number((message as Partial<Request>).setup?.[0]?.kind === "reset");
  let offset = HEADER_SIZE + frame.write(json, HEADER_SIZE);
  for (const blob of blobs) {
    frame.set(blob, offset);
    offset += blob.length;
  }
  return frame;
}

/** It can be read without decoding, which the last case may have broken by changing a built-in. */
export function startsCase(frame: Uint8Array): boolean {
  return frame[STARTS_CASE] === 1;
}

/** Where a frame's JSON ends, and where the whole does. */
export function frameEnds(bytes: Buffer): { jsonEnd: number; end: number } {
  const jsonEnd = HEADER_SIZE + bytes.readUInt32LE(0);
  return { jsonEnd, end: jsonEnd + bytes.readUInt32LE(4) };
}

/** The message in a frame. Its raw bytes are copies, except those longer than `longestCopy`. */
export function decodeFrame(bytes: Buffer, longestCopy = Infinity): unknown {
  const { jsonEnd, end } = frameEnds(bytes);
  let offset = jsonEnd;
  const takeBlob = (length: number): Uint8Array => {
    if (length < 0 || offset + length > end) throw new Error("the message points outside itself");
    const blob = new Uint8Array(bytes.buffer, bytes.byteOffset + offset, length);
    offset += length;
    return length > longestCopy ? blob : blob.slice();
  };
  const json = bytes.toString("utf8", HEADER_SIZE, jsonEnd);
  return json.includes(TAG) ? unpack(JSON.parse(json), takeBlob) : JSON.parse(json);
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
