import fc from "fast-check";
import { expect, it } from "vitest";
import { Wire } from "./wire.js";

/** A wire that reads back what was written, a few bytes at a time. */
function loopback(initial = Buffer.alloc(0), chunk = 7) {
  let pending = initial;
  return new Wire({
    write: (bytes) => (pending = Buffer.concat([pending, bytes])),
    read(into) {
      const count = pending.copy(into, 0, 0, Math.min(chunk, pending.length));
      pending = pending.subarray(count);
      return count;
    },
  });
}

function frame(body, missing = 0) {
  const header = Buffer.alloc(9);
  header.writeDoubleLE(header.length + body.length + missing);
  return Buffer.concat([header, Buffer.from(body)]);
}

it("plain data crosses unchanged", () => {
  const leaf = fc.oneof(
    fc.constantFrom(undefined, null, NaN, Infinity, -Infinity, 0.5, "\ud800"),
    fc.string(),
    fc.uint8Array(),
  );
  const message = fc.record(
    { one: leaf, many: fc.array(fc.oneof(leaf, fc.record({ deep: leaf }))) },
    { noNullPrototype: true },
  );
  const crosses = fc.property(message, (value) => {
    const wire = loopback();
    wire.send(value);
    expect(wire.receive()).toEqual(value);
  });
  fc.assert(crosses, { seed: 1 });
});

it("a message larger than the inbox crosses whole", () => {
  const wire = loopback(undefined, 65_536);
  const bytes = Uint8Array.from({ length: 1e6 }, (_, index) => index % 251);
  wire.send({ bytes });
  expect(Buffer.compare(wire.receive().bytes, bytes)).toBe(0);
});

it.each([
  ["ends early", frame([1], 5), /closed/],
  ["is past the limit", frame([1], 2 ** 31), /too long/],
  ["has a length that is no number", frame([1], NaN), /too long/],
  ["points outside itself", frame([253, 9, 0, 0, 0]), /outside/],
  ["promises a list that it does not hold", frame([254, 255, 255, 255, 255]), /outside/],
  ["has another behind it", Buffer.concat([frame([1]), frame([1])]), /unasked/],
])("a message that %s is refused", (_, bytes, reason) => {
  expect(() => loopback(bytes, 1000).receive(1000)).toThrow(reason);
});
