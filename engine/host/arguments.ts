import type { Argument, Reply } from "./protocol.js";

/** Odd, so that code which takes a view's whole buffer for aligned words fails as well. */
const MARGIN = 13;
export const MARGIN_BYTE = 0xa5;

/** The arguments of one call, as the student's code gets them. Buffers are copies, so changes can be seen. */
export class CallArguments {
  readonly values: unknown[];
  readonly #sent: Argument[];
  #hasBuffers = false;

  constructor(sent: Argument[]) {
    this.#sent = sent;
    this.values = sent.map(({ value, view }) => {
      if (!(value instanceof Uint8Array)) return value;
      this.#hasBuffers = true;
      const [before, after] = [view === "middle" ? MARGIN : 0, view ? MARGIN : 0];
      const copy = new Uint8Array(before + value.length + after)
        .fill(MARGIN_BYTE)
        .subarray(before, before + value.length);
      copy.set(value);
      return copy;
    });
  }

  changedBuffers(): Reply["buffers"] {
    if (!this.#hasBuffers) return [];
    return this.values.flatMap((bytes, index) => {
      const sent = this.#sent[index]?.value;
      const changed = bytes instanceof Uint8Array && sent instanceof Uint8Array && Buffer.compare(bytes, sent) !== 0;
      return changed ? [{ index, bytes }] : [];
    });
  }

  /** Whether the memory around a view was written to. */
  overran(): boolean {
    return (
      this.#hasBuffers &&
      this.values.some((bytes, index) => {
        if (!(bytes instanceof Uint8Array) || !this.#sent[index]?.view) return false;
        const whole = new Uint8Array(bytes.buffer);
        return [...whole.subarray(0, bytes.byteOffset), ...whole.subarray(-MARGIN)].some(
          (byte) => byte !== MARGIN_BYTE,
        );
      })
    );
  }
}
