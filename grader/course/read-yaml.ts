// YAML alone would turn the id 007 into 7 and the course 6.10 into 6.1, so each value is read as its key's type.
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import type { Document, Scalar, YAMLError, YAMLMap } from "yaml";
import { COURSE_FILE_SHAPE, type Shape, shapeOf } from "./schema.js";
import { adviseOnKey } from "./suggest.js";

export type KeyPath = readonly PropertyKey[];

export interface Problem {
  line: number;
  path: KeyPath;
  message: string;
}

export interface CourseYaml {
  /** Without unknown or empty keys. */
  data: unknown;
  problems: Problem[];
  /** The line of a key, or of the nearest key above it that the file has. */
  lineOf(path: KeyPath): number;
}

interface Reading {
  document: Document;
  counter: LineCounter;
  lines: Map<string, number>;
  problems: Problem[];
}

const QUOTE = "Put text that holds a colon or starts with a symbol in quotes, and line up keys of the same level.";
const SYNTAX_FIXES: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  MULTIPLE_DOCS: "Remove the --- line.",
};

export function readCourseYaml(text: string): CourseYaml {
  const counter = new LineCounter();
  // Text copied from a web page has no-break spaces, which YAML does not take for spaces.
  const source = text.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
  const document = parseDocument(source, { lineCounter: counter, prettyErrors: false, uniqueKeys: false });
  const reading: Reading = { document, counter, lines: new Map(), problems: syntaxProblems(document, counter, source) };
  const data = reading.problems.length === 0 ? readNode(document.contents, COURSE_FILE_SHAPE, [], reading) : undefined;
  const lineOf = (path: KeyPath): number =>
    reading.lines.get(JSON.stringify(path)) ?? (path.length > 0 ? lineOf(path.slice(0, -1)) : 1);
  return { data: data ?? {}, problems: reading.problems, lineOf };
}

function syntaxProblems(document: Document, counter: LineCounter, source: string): Problem[] {
  const lines = source.split("\n");
  const byLine = new Map(document.errors.toReversed().map((error) => [counter.linePos(error.pos[0]).line, error]));
  return [...byLine].map(([line, { code, message }]) => ({
    line,
    path: /^[\s-]*([\w.@-]+):/.exec(lines[line - 1] ?? "")?.slice(1) ?? [],
    message: `This is not valid YAML (${message.split(";")[0]}). ${SYNTAX_FIXES[code] ?? QUOTE}`,
  }));
}

function readNode(written: unknown, shape: Shape, path: KeyPath, reading: Reading): unknown {
  const node = isAlias(written) ? written.resolve(reading.document) : written;
  if (isAlias(written) && !node)
    report(written, path, `*${written.source} names no anchor. Put it in quotes.`, reading);
  if (isScalar(node)) return readScalar(node, shape);
  // A value of the wrong kind is left unread, which also bounds how deep aliases can lead.
  if (isMap(node)) return shape.type === "object" ? readMap(node, shape, path, reading) : {};
  if (!isSeq(node)) return undefined;
  const itemShape = shapeOf(shape.anyOf?.find(({ type }) => type === "array") ?? shape, 0);
  if (shape.type === "object" || !itemShape) return [];
  return node.items.map((item, index) => {
    reading.lines.set(JSON.stringify([...path, index]), lineAt(item, reading));
    return readNode(item, itemShape, [...path, index], reading);
  });
}

function readMap(map: YAMLMap, shape: Shape, parent: KeyPath, reading: Reading): Record<string, unknown> {
  const entries = map.items.flatMap(({ key, value }) => {
    const name = (isScalar(key) ? (key.source ?? "") : String(key)).trim();
    const path = [...parent, name];
    const earlier = reading.lines.get(JSON.stringify(path));
    const child = shapeOf(shape, name);
    if (!child) {
      report(key, path, `There is no such key. ${adviseOnKey(name, shape)}`, reading);
      return [];
    }
    if (earlier !== undefined) {
      report(key, path, `It is also on line ${earlier}. Merge the two.`, reading);
      return [];
    }
    reading.lines.set(JSON.stringify(path), lineAt(key, reading));
    const read = readNode(value, child, path, reading);
    return read === undefined ? [] : [[name, read] as const];
  });
  return Object.fromEntries(entries);
}

function readScalar({ value, source = "" }: Scalar, shape: Shape): unknown {
  const text = source.trim();
  if (shape.type === "number" || shape.type === "integer") {
    const digits = shape.maximum === 100 ? text.replace(/\s*%$/, "") : text;
    return /^[+-]?(\d[\d_]*\.?\d*|\.\d+)$/.test(digits) ? Number(digits.replaceAll("_", "")) : value;
  }
  if (value === null) return undefined;
  if (shape.type === "boolean") return value;
  if (shape.enum) return shape.enum.find((choice) => choice === text.toLowerCase()) ?? text;
  const itemShape = shapeOf(shape, 0);
  return itemShape?.enum ? text.toLowerCase().split(/\s*,\s*/) : text;
}

function report(node: unknown, path: KeyPath, message: string, reading: Reading): void {
  reading.problems.push({ line: lineAt(node, reading), path, message });
}

function lineAt(node: unknown, { counter }: Reading): number {
  return counter.linePos(isNode(node) ? (node.range?.[0] ?? 0) : 0).line;
}
