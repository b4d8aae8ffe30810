// Which names a student chose, and so can change at will, and which belong to the language or the course.
import ts from "typescript";
import * as base from "../../../../skeleton/base/index.js";

const GIVEN_FIELDS = new Set(["name", "size", "start", "length", "bytes", "entryCount", "blockSize"]);

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array) as typeof Uint8Array;
const GIVEN_CLASSES = [base.Disk, Array, String, RegExp, Map, Set, TYPED_ARRAY, DataView, Buffer, Number, Object];
const GIVEN_METHODS = new Set(
  [...GIVEN_CLASSES, ...GIVEN_CLASSES.map((it) => it.prototype as object), Math, Atomics].flatMap((it) =>
    Object.getOwnPropertyNames(it),
  ),
);

const CONSTANTS = new Map<string, unknown>(Object.entries(base));

export function isGivenProperty(name: string, isCalled: boolean): boolean {
  return (isCalled ? GIVEN_METHODS : GIVEN_FIELDS).has(name);
}

export function isErrorCode(text: string): boolean {
  return Object.hasOwn(base.ERROR_MEANINGS, text);
}

/** 16 for MAX_OPEN_FILES. */
export function givenConstant(name: string): string | number | undefined {
  const value = CONSTANTS.get(name);
  return typeof value === "string" || typeof value === "number" ? value : undefined;
}

/** A name that tells this variable from others that are spelt the same. What no function declares keeps its own. */
export function variableName(identifier: ts.Identifier): string {
  const scope = ts.findAncestor(identifier, (node) => declaredIn(node).has(identifier.text));
  return scope ? `${identifier.text}@${scope.getSourceFile().fileName}:${scope.pos}` : identifier.text;
}

const NONE = new Set<string>();
const declared = new WeakMap<ts.Node, Set<string>>();

function declaredIn(node: ts.Node): Set<string> {
  if (!ts.isFunctionLike(node) && !ts.isBlock(node) && !ts.isIterationStatement(node, false)) return NONE;
  const names = declared.get(node) ?? new Set(childrenOf(node).flatMap(namesDeclaredBy));
  declared.set(node, names);
  return names;
}

function namesDeclaredBy(node: ts.Node): string[] {
  if (ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
    return ts.isIdentifier(node.name) ? [node.name.text] : childrenOf(node.name).flatMap(namesDeclaredBy);
  }
  if (ts.isFunctionDeclaration(node)) return node.name ? [node.name.text] : [];
  const isList = ts.isVariableStatement(node) || ts.isVariableDeclarationList(node);
  return isList ? childrenOf(node).flatMap(namesDeclaredBy) : [];
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}
