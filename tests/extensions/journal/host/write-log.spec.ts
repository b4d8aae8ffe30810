import fc from "fast-check";
import { expect, it } from "vitest";
import { directoryImage } from "../../../part-one/flat/directory-image.js";
import { TestDisk } from "../../../../engine/judge/test-disk.js";
import { chooseCuts } from "../choose-cuts.js";
import { positionOf } from "../describe-crash.js";
import { loggedDevice } from "./logged-device.js";
import { decodeLog, encodeLog, landedBy, undo } from "./write-log.js";

const SIZE = 400;
const SEEDED = { seed: 14, numRuns: 60 };

/** Few values, so that many a byte is written with what it already holds. */
const WRITES = fc.array(fc.tuple(fc.nat(SIZE - 30), fc.uint8Array({ max: 2, maxLength: 30, size: "max" })), {
  maxLength: 12,
});

function logOf(writes) {
  const [bytes, log] = [new Uint8Array(SIZE), { writes: [], changes: [] }];
  const device = loggedDevice(bytes, () => log);
  for (const [offset, data] of writes) device.write(offset, data);
  return { bytes, log };
}

it("a cut leaves just what the writes before it, and the front of that write, would have left", () => {
  const holds = (writes) => {
    const { bytes, log } = logOf(writes);
    const expected = new Uint8Array(SIZE);
    for (const [index, [offset, data]] of writes.entries()) {
      for (const [at, byte] of data.entries()) {
        expected[offset + at] = byte;
        const cut = bytes.slice();
        undo(cut, log.changes.slice(landedBy(log, index + 1, at + 1)));
        expect(Buffer.compare(cut, expected)).toBe(0);
      }
    }
  };
  fc.assert(fc.property(WRITES, holds), SEEDED);
});

it("the write and the byte that a failure names lead cutPower to the same place", () => {
  const holds = (writes) => {
    const { log } = logOf(writes);
    for (let landed = 0; landed <= log.changes.length; landed++)
      expect(landedBy(log, ...positionOf({ log, landed }))).toBe(landed);
  };
  fc.assert(fc.property(WRITES, holds), SEEDED);
});

it("a log crosses the line unchanged, and one that reaches past the device is refused", () => {
  const holds = (writes) => {
    const { log } = logOf(writes);
    expect(decodeLog(encodeLog(log), SIZE)).toEqual(log);
  };
  fc.assert(fc.property(WRITES, holds), SEEDED);
  expect(decodeLog(encodeLog(logOf([[300, Uint8Array.of(1)]]).log), 300)).toBeUndefined();
});

it("a short call is cut at every byte, and a long one on both sides of each end of a write", () => {
  const ones = (length) => new Uint8Array(length).fill(1);
  const { log } = logOf([
    [200, ones(150)],
    [399, ones(1)],
    [0, ones(150)],
  ]);
  expect(chooseCuts(log.changes, 301)).toHaveLength(301);
  const cuts = chooseCuts(log.changes, 32);
  expect(cuts).toEqual(expect.arrayContaining([1, 2, 148, 149, 150, 151, 152, 153, 300, 301]));
  expect(cuts.length).toBeLessThan(48);
});

it.each([
  [-1, 1],
  [SIZE, 1],
  [0.5, 1],
  [NaN, 0],
])("the device refuses offset %d and length %d with EIO", (offset, length) => {
  const device = loggedDevice(new Uint8Array(SIZE), () => undefined);
  for (const use of [() => device.read(offset, length), () => device.write(offset, new Uint8Array(length))])
    expect(use).toThrow(expect.objectContaining({ code: "EIO" }));
});

it("a device and a plain disk of the same size are each prepared with their own directory", () => {
  const diskWith = (reserved) => TestDisk.over(new Uint8Array(16384), { blockSize: 1024, reserved });
  const entries = [0, 4096, 0].map((reserved) => directoryImage(diskWith(reserved), []).length / 24);
  expect(entries).toEqual([15, 11, 15]);
});
