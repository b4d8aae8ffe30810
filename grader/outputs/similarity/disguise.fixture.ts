// What a student might do to a copy. It shares no code with the normaliser that it tests.
import ts from "typescript";
import { seededRandom } from "../../../engine/seeded-random.js";

const KEPT =
  /^(format|create|list|rename|remove|copy|open|close|read|write|disk|bytes|entry|entryCount|name|size|start|code|FileSystem)$/;
const MIRRORED = { "<": ">", ">": "<", "<=": ">=", ">=": "<=", "===": "===", "!==": "!==", "*": "*" };
const PADDING = [
  (n) => `const unused${n} = [1, 2, ${n}].map((it) => it * 2).length;`,
  (n) => `let tally${n} = 0; for (let k = 0; k < 3; k++) tally${n} += k; void tally${n};`,
  (n) => `if (false) { throw new Error("never ${n}"); }`,
  (n) => `if (${n} < 0) { return undefined as never; }`,
  (n) => `console.log("step", ${n});`,
  (n) => `if (VERBOSE) process.exit(${n});`,
  (n) => `trace("step ${n}");`,
  (n) => `if (Date.now() < ${n}) throw new RangeError("the clock is wrong");`,
  // Only its being repeated shows that this one is dead.
  (n) => `if (String(${n}).length > 99) return undefined as never;`,
];

/** Each takes a source and a source of random numbers. `given` is the stubs' text, whose names must stay. */
export const DISGUISES = {
  rename(source, random, given = "") {
    const names = new Map();
    edit(source, (node) => {
      const name = node.name?.text;
      const isOwn = name && !ts.isPropertyAccessExpression(node) && !ts.findAncestor(node, ts.isImportDeclaration);
      const isBuiltIn = [[], "", new Map(), new Set(), Buffer.alloc(0), Math, Array, Object, Atomics].some(
        (it) => name in Object(it),
      );
      if (isOwn && !isBuiltIn && !KEPT.test(name) && !new RegExp(`(class |^  )${name}\\b`, "m").test(given)) {
        names.set(name, `${name.startsWith("#") ? "#" : ""}v${Math.floor(random() * 2 ** 40).toString(36)}`);
      }
    });
    return edit(source, (node) => (ts.isMemberName(node) ? names.get(node.text) : undefined));
  },

  reorder: (source, random) =>
    edit(source, (node, text) => {
      if (!ts.isClassDeclaration(node)) return undefined;
      const ranked = node.members.map((it) => ({ it, rank: ts.isPropertyDeclaration(it) ? -1 : random() }));
      const members = ranked.sort((a, b) => a.rank - b.rank).map(({ it }) => text(it));
      return `${source.slice(node.getStart(), node.members.pos)}\n${members.join("\n")}\n}`;
    }),

  restyle: (source, random) =>
    edit(source, (node, text) => {
      if (random() < 0.2) return undefined;
      if (ts.isBinaryExpression(node)) {
        const [left, operator, right] = [text(node.left), node.operatorToken.getText(), text(node.right)];
        if (operator === "+=") return `${left} = ${left} + (${right})`;
        if (operator === "||" && ts.isIfStatement(node.parent)) return `!(!(${left}) && !(${right}))`;
        return MIRRORED[operator] && `((${right}) ${MIRRORED[operator]} (${left}))`;
      }
      if (ts.isIfStatement(node)) {
        const [condition, then] = [text(node.expression), text(node.thenStatement)];
        if (!node.elseStatement && random() < 0.7) return `if (${condition}) {\n${then}\n}`;
        return `if (!(${condition})) {${node.elseStatement ? text(node.elseStatement) : ""}} else {${then}}`;
      }
      if (ts.isForStatement(node) && node.initializer && node.condition && node.incrementor) {
        if (text(node.statement).includes("continue")) return undefined;
        const body = `${text(node.statement)}\n${text(node.incrementor)};`;
        return `{ ${text(node.initializer)};\nwhile (${text(node.condition)}) {\n${body}\n} }`;
      }
      if (ts.isConditionalExpression(node)) {
        return `!(${text(node.condition)}) ? ${text(node.whenFalse)} : ${text(node.whenTrue)}`;
      }
      if (ts.isPostfixUnaryExpression(node) && ts.isExpressionStatement(node.parent)) {
        return `${text(node.operand)} ${node.getText().at(-1)}= 1`;
      }
      if (ts.isArrowFunction(node) && !ts.isBlock(node.body)) {
        return `(${node.parameters.map(text).join()}) => { return ${text(node.body)}; }`;
      }
      if (ts.isNewExpression(node) && node.expression.getText() === "FsError") {
        return `new FsError(${text(node.arguments[0])}, "refused: " + String(${random()}))`;
      }
      return ts.isNumericLiteral(node) && /^\d+$/.test(node.text) ? `0x${Number(node.text).toString(16)}` : undefined;
    }),

  nameValues(source, random) {
    const constants = [];
    const edited = edit(source, (node, text) => {
      if (random() < 0.4 || ts.findAncestor(node, (it) => ts.isImportDeclaration(it) || ts.isTypeNode(it))) return;
      if (ts.isStringLiteral(node) || ts.isNumericLiteral(node)) {
        return `K${constants.push(`const K${constants.length + 1} = ${node.getText()};`)}`;
      }
      if (ts.isReturnStatement(node) && node.expression) {
        return `{ const result${node.pos} = ${text(node.expression)};\nreturn result${node.pos}; }`;
      }
      if (ts.isIfStatement(node) && !node.elseStatement) {
        return `{ const is${node.pos} = ${text(node.expression)};\nif (is${node.pos}) ${text(node.thenStatement)} }`;
      }
    });
    return `${constants.join("\n")}\n${edited}`;
  },

  pad(source, random) {
    const junk = () => PADDING[Math.floor(random() * PADDING.length)](Math.floor(random() * 1e6));
    const padded = edit(source, (node, text) => {
      if (!ts.isBlock(node) || ts.isConstructorDeclaration(node.parent)) return undefined;
      return `{\n${node.statements.map((it) => `${random() < 0.7 ? junk() : ""}\n${text(it)}`).join("\n")}\n}`;
    });
    const spare = Array.from(
      { length: 6 },
      (_, n) => `function spare${n}(list) { let sum = ${n};
        for (const it of list) { if (it % 2 === 0) sum += it * ${n}; else sum -= Math.max(it, 3); } return sum; }`,
    );
    return `const VERBOSE = false;\nfunction trace(text) { console.debug(text); }\n${padded}\n${spare.join("\n")}`;
  },

  dropTypes: (source) =>
    ts.transpileModule(source, { compilerOptions: { target: ts.ScriptTarget.ESNext, removeComments: true } })
      .outputText,
};

/** `source` under the disguises that `kinds` names, or all of them. */
export function disguise(source, seed, { kinds = Object.keys(DISGUISES), given = "" } = {}) {
  const random = seededRandom(seed);
  return kinds.reduce((text, kind) => DISGUISES[kind](text, random, given), source);
}

/** `target` with its methods of these names replaced by those of `source`. */
export function pasteMethods(source, target, names) {
  const isNamed = (node) => ts.isClassElement(node) && names.includes(node.name?.text);
  const taken = [];
  edit(source, (node) => void (isNamed(node) && taken.push(node.getText())));
  return edit(target, (node) => (isNamed(node) ? (taken.shift() ?? "") : undefined));
}

/** Replaces each node for which `replace` returns text. `text` gives a node's text with the same edits made. */
function edit(source, replace) {
  const file = ts.createSourceFile("copy.ts", source, ts.ScriptTarget.Latest, true);
  function text(node) {
    const replaced = replace(node, text);
    if (replaced !== undefined) return replaced;
    let [result, at] = ["", node.getStart()];
    node.forEachChild((child) => {
      result += source.slice(at, child.getStart()) + text(child);
      at = child.end;
    });
    return result + source.slice(at, node.end);
  }
  return text(file);
}
