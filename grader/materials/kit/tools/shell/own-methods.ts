import type { Value } from "../../../../../engine/host/protocol.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { Command, Commands } from "./command.js";
import { listing, result } from "./operations.js";
import { asBytes, asNumber, asText } from "./words.js";

/** The head of a public method. A statement such as `if (…) {` looks the same. */
const METHOD = /^[ \t]*(?:public\s+)?(?:override\s+)?([a-z]\w*)\s*\(([^()]*)\)\s*(?::[^;()\n]*?)?\s*\{/gm;
const NO_METHODS = ["constructor", "if", "for", "while", "switch", "catch", "function"];
const PARAMETER = /(\w+)(\?)?\s*(?::\s*([^,=]*))?(=[^,]*)?/g;
const COMMENT = /^[ \t]*(?:\/\*[^]*?\*\/|\/\/.*)/gm;
const CLASS = /^[ \t]*(?:(?:export|default|abstract)\s+)*class\s+/m;

/** A command for each public method of a part's class. Types are gone once it is built, so this reads the source. */
export function ownMethods({ className, entry }: Part, files: SourceFiles): Commands {
  const classes = (files[entry] ?? "").replace(COMMENT, "").split(CLASS).slice(1);
  const body = classes.find((text) => /^\w+/.exec(text)?.[0] === className) ?? "";
  const methods = [...body.matchAll(METHOD)].filter(([, name = ""]) => !NO_METHODS.includes(name));
  return Object.fromEntries(methods.map(([, name = "", list = ""]) => [name, commandFor(name, list)]));
}

function commandFor(name: string, list: string): Command {
  const parameters = [...list.matchAll(PARAMETER)];
  return {
    usage: parameters.map(([, word, optional, , preset]) => (optional || preset ? `[${word}]` : `<${word}>`)).join(" "),
    summary: `call your ${name}`,
    run(shell, ...words) {
      const args = words.map((word, index) => asDeclared(word, parameters[index]?.[3]?.trim()));
      return shell.call(name, args, name.startsWith("list") ? listing : result);
    },
  };
}

function asDeclared(word: string, type: string | undefined): Value {
  if (type === "string") return asText(word);
  if (type === "number") return asNumber(word);
  if (type === "Uint8Array") return asBytes(word);
  try {
    return JSON.parse(word) as Value;
  } catch {
    return word;
  }
}
