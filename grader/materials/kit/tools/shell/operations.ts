import type { Value } from "../../../../../engine/host/protocol.js";
import { show } from "../../../../../engine/judge/show.js";
import { RECORDS } from "../../../../../tests/part-one/operations.js";
import { TYPES, type Kind, type OperationRecord } from "../../../../../tests/part-one/record.js";
import { hexLines } from "../disk/printable.js";
import { KitError } from "../kit-error.js";
import type { Command, Commands } from "./command.js";
import { asBytes, asNumber, asText, isNumber } from "./words.js";

const LARGEST_READ = 2 ** 20;

export const OPERATIONS: Commands = Object.fromEntries(
  RECORDS.map(([name, record]) => [name, commandFor(name, record)]),
);

/** A word is typed for each parameter, except for a buffer to be filled. After data, the count may be left out. */
function commandFor(operation: string, { parameters, result: returns, summary }: OperationRecord): Command {
  const kinds = Object.values(parameters);
  const typed = Object.entries(parameters).filter(([, kind]) => kind !== "buffer");
  const usage = typed.map(([name, kind]) => {
    if (kind === "count" && kinds.includes("data")) return `[${name}]`;
    return `<${kind === "old name" ? "name" : kind === "data" ? "data" : name}>`;
  });
  return {
    usage: usage.join(" "),
    summary,
    run(shell, ...words) {
      const args = argumentsFrom(kinds, words);
      const buffer = args[kinds.indexOf("buffer")] as Uint8Array | undefined;
      const describe = (value: Value): string[] => [...result(value), ...(buffer ? hexLines(buffer) : [])];
      return shell.call(operation, args, returns === "listing" ? listing : describe);
    },
  };
}

function argumentsFrom(kinds: readonly Kind[], typed: readonly string[]): Value[] {
  const at = kinds.indexOf("buffer");
  const words = at === -1 ? typed : typed.toSpliced(at, 0, "");
  const data = kinds.includes("data") ? asBytes(words[kinds.indexOf("data")] ?? "") : undefined;
  return kinds.map((kind, index) => {
    const word = words[index] ?? "";
    if (kind === "data") return data;
    if (kind === "buffer") return bufferFor(asNumber(words[kinds.indexOf("count")] ?? ""));
    if (kind === "count" && data) return countAfter(data, words[index]);
    return TYPES[kind] === "number" ? asNumber(word) : asText(word);
  });
}

function bufferFor(count: number): Uint8Array {
  if (count > LARGEST_READ) throw new KitError(`The shell reads at most ${LARGEST_READ} bytes at a time.`);
  return new Uint8Array(Math.max(0, Math.ceil(count) || 0));
}

function countAfter(data: Uint8Array, word: string | undefined): number {
  if (word === undefined) return data.length;
  if (!isNumber(word)) throw new KitError(`${word} is not a count. Put text with blanks in "quotes".`);
  return asNumber(word);
}

export function result(value: Value): string[] {
  return value === undefined ? [] : [`= ${show(value)}`];
}

export function listing(value: Value): string[] {
  return typeof value === "string" ? value.replaceAll("\t", "  ").split(/\r?\n/).filter(Boolean) : result(value);
}
