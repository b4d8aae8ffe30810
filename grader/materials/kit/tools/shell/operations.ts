import type { Value } from "../../../../../engine/host/protocol.js";
import { show } from "../../../../../engine/judge/show.js";
import { hexLines } from "../disk/printable.js";
import { KitError } from "../kit-error.js";
import type { Command, Commands } from "./command.js";
import { asBytes, asNumber, asText, isNumber } from "./words.js";

const LARGEST_READ = 2 ** 20;

export const OPERATIONS: Commands = {
  format: onNames("format", "", "free every entry"),
  create: onNames("create", "<name>", "make an empty file"),
  list: { usage: "", summary: "show what your list returns", run: (shell) => shell.call("list", [], listing) },
  rename: onNames("rename", "<name> <to>", "change a file's name"),
  remove: onNames("remove", "<name>", "free a file's entry"),
  copy: onNames("copy", "<name> <to>", "make a new file with the same bytes"),
  open: onNames("open", "<name>", "get a descriptor"),
  close: {
    usage: "<fd>",
    summary: "free a descriptor",
    run: (shell, fd) => shell.call("close", [asNumber(fd)], result),
  },
  read: {
    usage: "<fd> <count>",
    summary: "read bytes, and show them",
    run(shell, fd, word) {
      const count = asNumber(word);
      if (count > LARGEST_READ) throw new KitError(`The shell reads at most ${LARGEST_READ} bytes at a time.`);
      const buffer = new Uint8Array(Math.max(0, Math.ceil(count) || 0));
      return shell.call("read", [asNumber(fd), buffer, count], (value) => [...result(value), ...hexLines(buffer)]);
    },
  },
  write: {
    usage: "<fd> <data> [count]",
    summary: 'write a word, "some text", bytes [68 69 00] or "a"*500',
    run(shell, fd, word, count?: string) {
      const data = asBytes(word);
      if (count !== undefined && !isNumber(count)) {
        throw new KitError(`${count} is not a count. Put text with blanks in "quotes".`);
      }
      return shell.call("write", [asNumber(fd), data, count === undefined ? data.length : asNumber(count)], result);
    },
  },
};

function onNames(operation: string, usage: string, summary: string): Command {
  return { usage, summary, run: (shell, ...names) => shell.call(operation, names.map(asText), result) };
}

export function result(value: Value): string[] {
  return value === undefined ? [] : [`= ${show(value)}`];
}

export function listing(value: Value): string[] {
  return typeof value === "string" ? value.replaceAll("\t", "  ").split(/\r?\n/).filter(Boolean) : result(value);
}
