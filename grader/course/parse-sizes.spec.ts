import fc from "fast-check";
import { expect, test } from "vitest";
import { formatSize } from "../../engine/disk-size.js";
import { UserError } from "../support/user-error.js";
import { parseSizes } from "./parse-sizes.js";

const KIB = 1024;
const MIB = 1024 * KIB;

test.each([
  ["16KiB", [16 * KIB]],
  ["16k, 16KB, 16 kilobytes, 16384", [16 * KIB]],
  ["4 MB,4mib", [4 * MIB]],
  ["4GB", [4096 * MIB]],
  ["1.5MiB", [1.5 * MIB]],
  ["16.1k", [16_486]],
  ["100_000", [100_000]],
  ["100,000 bytes", [100_000]],
  ["4MiB,100,000,16KiB", [16 * KIB, 100_000, 4 * MIB]],
  ["100,000,512k", [100_000, 512 * KIB]],
  ["16384,100000", [16_384, 100_000]],
  ["100,000, 200,000", [100_000, 200_000]],
  ["1,048,576", [MIB]],
  ["16 KiB 100000 4 MiB;", [16 * KIB, 100_000, 4 * MIB]],
])("%s is read as people mean it", (text, sizes) => {
  expect(parseSizes(text)).toEqual(sizes);
});

test.each([
  ["", "No disk size"],
  ["16383", "too small"],
  ["4294967297", "too large"],
  ["1TB", "too large"],
  ["128,256KiB", "each with its own unit"],
  ["1,5MiB", "no comma inside it"],
  ["100.000", "too small"],
  ["20000.5", "whole number"],
  ["-16k", "not a disk size"],
  ["big", "not a disk size"],
])("%j is refused with the cause", (text, cause) => {
  expect(() => parseSizes(text)).toThrow(UserError);
  expect(() => parseSizes(text)).toThrow(cause);
});

test("any sizes that a report prints can be typed back", () => {
  const size = fc.oneof(
    fc.integer({ min: 16 * KIB, max: 4096 * MIB }),
    fc.integer({ min: 16, max: 4 * MIB }).map((count) => count * KIB),
  );
  const property = fc.property(fc.uniqueArray(size, { minLength: 1 }), fc.constantFrom(",", ", "), (sizes, comma) => {
    expect(parseSizes(sizes.map(formatSize).join(comma))).toEqual(sizes.toSorted((a, b) => a - b));
  });
  fc.assert(property, { seed: 1 });
});
