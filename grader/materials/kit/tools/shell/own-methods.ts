import type { Value } from "../../../../../engine/host/protocol.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { publicMethods, type Method } from "../read-typescript.js";
import type { Command, Commands } from "./command.js";
import { listing, result } from "./operations.js";
import { asBytes, asNumber, asText } from "./words.js";

/** A command for each public method of a part's class. Types are gone once it is built, so this reads the source. */
export function ownMethods({ className, entry }: Part, files: SourceFiles): Commands {
  const methods = publicMethods(files[entry] ?? "", className).filter(({ name }) => !name.startsWith("_"));
  return Object.fromEntries(methods.map((method) => [method.name, commandFor(method)]));
}

function commandFor({ name, parameters }: Method): Command {
  return {
    usage: parameters.map(({ name, isOptional }) => (isOptional ? `[${name}]` : `<${name}>`)).join(" "),
    summary: `call your ${name}`,
    run(shell, ...words) {
      const args = words.map((word, index) => asDeclared(word, parameters[index]?.type));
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
