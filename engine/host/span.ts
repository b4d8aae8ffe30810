/** Some bytes of a disk, and where they lie. */
export type Span = { offset: number; bytes: Uint8Array };

/** Copies those bytes of `source` that lie within `target`. */
export function copyOverlap(source: Span, target: Span): void {
  const from = Math.max(source.offset, target.offset);
  const to = Math.min(source.offset + source.bytes.length, target.offset + target.bytes.length);
  if (from < to)
    target.bytes.set(source.bytes.subarray(from - source.offset, to - source.offset), from - target.offset);
}
