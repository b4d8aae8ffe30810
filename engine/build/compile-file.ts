import { transform, type Message, type TransformFailure, type TransformOptions } from "esbuild";

const MOST_ERRORS = 5;
const LONGEST_LINE = 200;
/** In place of esbuild's words, which are about output formats and async functions. */
const NO_AWAIT =
  "await cannot be used here. Every operation is finished when it returns, so there is nothing to wait for.";

export const COMPILER_OPTIONS = {
  format: "cjs",
  platform: "node",
  target: "node20",
  logLevel: "silent",
  tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
} satisfies TransformOptions;

/** The student's code does not build. The message is the compiler's. */
export class BuildError extends Error {}

export interface CompiledFile {
  /** CommonJS, ending in a line break. */
  code: string;
  /** The `mappings` of its source map. */
  mappings: string;
  /** `atOnce` is for an import statement, as against a call that may never be made. */
  imports: { specifier: string; atOnce: boolean }[];
}

/**
 * Compiles one file by itself. esbuild's bundling mode is not safe for this: it searches the real disk for
 * `require("../" + name)` and for source map comments, whatever a plugin says. `transform` has no disk at all.
 */
export async function compileFile(path: string, source: string): Promise<CompiledFile> {
  const { code, map } = await transform(source, {
    ...COMPILER_OPTIONS,
    loader: path.endsWith(".json") ? "json" : "ts",
    sourcefile: "source.ts",
    sourcemap: "external",
    sourcesContent: false,
    supported: { "dynamic-import": false },
  }).catch((error: Partial<TransformFailure>) => {
    const messages = error.errors?.slice(0, MOST_ERRORS).map((message) => formatError(path, message));
    throw messages?.length ? new BuildError(messages.join("\n")) : error;
  });
  const { mappings } = JSON.parse(map || "{}") as { mappings?: string };
  return { code: code.replace(/^#!/, "//"), mappings: mappings ?? "", imports: importsIn(code) };
}

/** esbuild prints each import as a call with a double-quoted name, and an import statement at the start of a line. */
function importsIn(code: string): CompiledFile["imports"] {
  const calls = code.matchAll(
    /(^(?:var import_\w+ = (?:__toESM\()?|__reExport\(\w+, )?)?\brequire\(("[^"\n]{1,300}")\)/gm,
  );
  return [...calls].flatMap(([, statement, literal = ""]) => {
    try {
      return [{ specifier: JSON.parse(literal.replaceAll("\\x", "\\u00")) as string, atOnce: statement !== undefined }];
    } catch {
      return [];
    }
  });
}

function formatError(path: string, { text, location }: Message): string {
  if (location === null) return `skeleton/${path}: ${text.slice(0, LONGEST_LINE)}`;
  const marked = Buffer.from(location.lineText).toString("utf8", location.column, location.column + location.length);
  const message = marked === "await" ? NO_AWAIT : text.slice(0, LONGEST_LINE);
  const place = `skeleton/${path}:${location.line}:${location.column + 1}`;
  return `${place}: ${message}\n    ${location.lineText.trim().slice(0, LONGEST_LINE)}`;
}
