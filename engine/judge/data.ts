import { seededRandom } from "../seeded-random.js";

/** The contents of a file or buffer. Text stands for one byte a character. */
export type Data = string | Uint8Array;

/** `data` as new bytes of its own. */
export function bytes(data: Data | readonly number[]): Uint8Array {
  return new Uint8Array(typeof data === "string" ? Buffer.from(data, "latin1") : data);
}

/** Bytes that look random, zeros and stars among them. The same `seed` gives the same bytes. */
export function noise(length: number, seed = 0): Uint8Array {
  const random = seededRandom(seed);
  const data = new Uint8Array(length);
  for (let index = 0; index < length; index++) data[index] = random() * 256;
  return data;
}

/** `data` as a window into a larger buffer, as `subarray` makes. */
export function view(data: Data): Uint8Array {
  return join("\0", data).subarray(1);
}

export function join(...pieces: Data[]): Uint8Array {
  return new Uint8Array(Buffer.concat(pieces.map((piece) => (typeof piece === "string" ? bytes(piece) : piece))));
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a === b || (a.length === b.length && (a.length === 0 || Buffer.compare(a, b) === 0));
}
