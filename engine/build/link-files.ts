import type { SourceMapPayload } from "node:module";
import { decode, encode, type SourceMapMappings } from "@jridgewell/sourcemap-codec";
import type { CompiledFile } from "./compile-file.js";

export interface LinkedFile extends CompiledFile {
  path: string;
  /** Where each import leads: to another file by its number, or to a name for the host's `require`. */
  links: Map<string, number | string>;
}

/**
 * Loads file 0, and the others as they are asked for. The host's `require` decides about all that is not a file. If it
 * has an `onLoad`, that is given each file's path and module before the file that imports it goes on.
 */
const LOADER = `module.exports = ((files, loaded = []) => (function load(number) {
  const [path, links, run] = files[number];
  const link = (name) => (Object.hasOwn(links, name) ? links[name] : name);
  const requireHere = (name) => (typeof link(name) === "number" ? load(link(name)) : require(link(name)));
  if (loaded[number]) return loaded[number].exports;
  run((loaded[number] = { exports: {} }), loaded[number].exports, requireHere);
  require.onLoad?.(path, loaded[number]);
  return loaded[number].exports;
})(0))([
`;

/** Joins compiled files into one CommonJS module with one source map. */
export function linkFiles(files: readonly LinkedFile[]): { code: string; sourceMap: SourceMapPayload } {
  let code = "";
  const lines: SourceMapMappings = [];
  const append = (text: string, mappings: SourceMapMappings = []): void => {
    code += text;
    const lineCount = text.split("\n").length - 1;
    for (let line = 0; line < lineCount; line++) lines.push(mappings[line] ?? []);
  };

  append(LOADER);
  for (const [number, file] of files.entries()) {
    // The inner function lets a file declare its own `module` or `require`.
    const links = JSON.stringify(Object.fromEntries(file.links));
    append(`[${JSON.stringify(file.path)}, ${links}, (module, exports, require) => (function () {\n`);
    const mappings = decode(file.mappings).map((segments) =>
      segments.map(([column, , line = 0, sourceColumn = 0]): [number, number, number, number] => [
        column,
        number,
        line,
        sourceColumn,
      ]),
    );
    append(file.code, mappings);
    append("})()],\n");
  }
  append("]);\n");

  const sources = files.map(({ path }) => path);
  const sourceMap = { version: 3, file: "", sourceRoot: "", sources, names: [], mappings: encode(lines) };
  return { code, sourceMap: sourceMap as Omit<SourceMapPayload, "sourcesContent"> as SourceMapPayload };
}
