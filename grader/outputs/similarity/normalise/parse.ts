// From source to terms. Ways of spelling one thing (three loops, four kinds of function) become one kind of term.
import ts from "typescript";
import { childrenOf, givenConstant, isGivenProperty, variableName } from "./names.js";
import { termAt, type Term } from "./term.js";

const { SyntaxKind } = ts;

const METHOD_START = /^(?= *(?:[a-z]+ )*(?!(?:if|for|while|switch|catch|function)\b)#?\w+\(.*\)(?::.*| *\{) *$)/m;
const MOST_METHODS = 200;

/** A block of assignments: each method, function, field and constant, to its name. */
export function parse(path: string, source: string): Term {
  return termAt({ line: 1 }, "block", ...syntaxTrees(path, source).flatMap((file) => file.statements.map(toTerm)));
}

function toTerm(node: ts.Node): Term {
  return declaration(node) ?? statement(node) ?? expression(node) ?? make(node, `${node.kind}`, ...codeIn(node));
}

function declaration(node: ts.Node): Term | undefined {
  if (isOnlyForTheCompiler(node)) return make(node, "block");
  if (ts.isVariableStatement(node) || ts.isVariableDeclarationList(node)) return make(node, "block", ...codeIn(node));
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
    return node.initializer ? assign(node.name, toTerm(node.initializer)) : make(node, "block");
  }
  if (ts.isClassLike(node)) {
    const body = node.members.find((it) => ts.isConstructorDeclaration(it) && it.body) ?? node.name ?? node;
    const members = node.members.filter((member) => !ts.isConstructorDeclaration(member));
    return make(node, "block", assign(node.name ?? node, toFunction(body)), ...members);
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return toFunction(node);
  if (ts.isFunctionLike(node)) return assign(node.name ?? node, toFunction(node));
  return undefined;
}

function statement(node: ts.Node): Term | undefined {
  const block = (...parts: (ts.Node | Term | undefined)[]): Term => make(node, "block", ...parts);
  if (ts.isBlock(node) || ts.isExpressionStatement(node) || ts.isEmptyStatement(node)) return block(...codeIn(node));
  if (ts.isReturnStatement(node)) return make(node, "return", node.expression);
  if (ts.isThrowStatement(node)) return make(node, "throw", node.expression);
  if (ts.isBreakOrContinueStatement(node)) return make(node, ts.isBreakStatement(node) ? "break" : "continue");
  if (ts.isLabeledStatement(node)) return block(node.statement);
  if (ts.isIfStatement(node)) {
    return make(node, "if", node.expression, block(node.thenStatement), block(node.elseStatement));
  }
  if (ts.isWhileStatement(node) || ts.isDoStatement(node)) {
    return make(node, "while", node.expression, block(node.statement));
  }
  if (ts.isForStatement(node)) {
    const condition = node.condition ?? literal(node, true);
    return block(node.initializer, make(node, "while", condition, block(node.statement, node.incrementor)));
  }
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    return make(node, "each", node.expression, block(node.statement));
  }
  if (ts.isTryStatement(node)) {
    return make(node, "try", node.tryBlock, block(node.catchClause?.block), block(node.finallyBlock));
  }
  return undefined;
}

function expression(node: ts.Node): Term | undefined {
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return toTerm(node.expression);
  if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)) return toTerm(node.expression);
  if (ts.isIdentifier(node)) return variable(node);
  if (node.kind === SyntaxKind.ThisKeyword) return named(node, "this");
  if (ts.isNumericLiteral(node)) return literal(node, Number(node.text));
  if (ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node)) return literal(node, node.text);
  if (node.kind === SyntaxKind.TrueKeyword) return literal(node, true);
  if (node.kind === SyntaxKind.FalseKeyword) return literal(node, false);
  if (node.kind === SyntaxKind.NullKeyword || ts.isVoidExpression(node)) return literal(node, undefined);
  if (ts.isTemplateExpression(node)) {
    const text = (it: ts.TemplateLiteralLikeNode): Term[] => (it.text === "" ? [] : [literal(it, it.text)]);
    const spans = node.templateSpans.flatMap((span) => [toTerm(span.expression), ...text(span.literal)]);
    return make(node, "+", ...text(node.head), ...spans);
  }
  if (ts.isPropertyAccessExpression(node)) return property(node, node.name.text);
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return property(node, node.argumentExpression.text);
  }
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    // An error's message is as free to change as a comment.
    const kept = ts.isNewExpression(node) && /Error$/.test(node.expression.getText()) ? 1 : undefined;
    return make(node, "call", node.expression, ...(node.arguments?.slice(0, kept) ?? []));
  }
  if (ts.isObjectLiteralExpression(node)) return make(node, "object", ...node.properties);
  if (ts.isPropertyAssignment(node)) return toTerm(node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) return toTerm(node.name);
  if (ts.isConditionalExpression(node)) return make(node, "?", node.condition, node.whenTrue, node.whenFalse);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const sign = ts.tokenToString(node.operator) ?? "";
    return sign.length === 1
      ? make(node, sign, node.operand)
      : make(node, `${sign[0]}=`, node.operand, literal(node, 1));
  }
  if (ts.isBinaryExpression(node)) {
    const operator = (ts.tokenToString(node.operatorToken.kind) ?? "").replace(/^([=!])==$/, "$1=");
    if (/^>=?$/.test(operator)) return make(node, operator.replace(">", "<"), node.right, node.left);
    return make(node, operator, node.left, node.right);
  }
  return undefined;
}

function variable(node: ts.Identifier): Term {
  const value = givenConstant(node.text);
  return value !== undefined || node.text === "undefined" ? literal(node, value) : named(node, variableName(node));
}

/** A member of `this` counts as a plain name, so that a method may become a function, and a field a parameter. */
function property(node: ts.PropertyAccessExpression | ts.ElementAccessExpression, name: string): Term {
  if (node.expression.kind === SyntaxKind.ThisKeyword) return named(node, name);
  const isCalled = ts.isCallExpression(node.parent) && node.parent.expression === node;
  return { ...make(node, isGivenProperty(name, isCalled) ? `.${name}` : ".", node.expression), name };
}

function toFunction(node: ts.Node): Term {
  const { body } = node as ts.FunctionLikeDeclaration;
  const code = body && !ts.isBlock(body) ? make(body, "return", body) : body;
  return { ...make(node, "function", make(node, "block", code)), lastLine: lineAt(node, node.end) };
}

/** `const { size } = entry` counts as `const size = entry.size`. */
function assign(target: ts.Node, value: Term): Term {
  if (!ts.isObjectBindingPattern(target) && !ts.isArrayBindingPattern(target)) {
    const name = ts.isIdentifier(target) ? variableName(target) : target.getText();
    return make(target, "=", named(target, name), value);
  }
  const whole = named(target, `@${target.getSourceFile().fileName}:${target.pos}`);
  const pieces = childrenOf(target)
    .filter(ts.isBindingElement)
    .map((element) => {
      const name = (element.propertyName ?? element.name).getText();
      const isGiven = ts.isObjectBindingPattern(target) && isGivenProperty(name, false);
      return assign(element.name, { ...termAt(whole, isGiven ? `.${name}` : ".", whole), name });
    });
  return make(target, "block", termAt(whole, "=", whole, value), ...pieces);
}

function isOnlyForTheCompiler(node: ts.Node): boolean {
  const tests = [ts.isImportDeclaration, ts.isExportDeclaration, ts.isInterfaceDeclaration, ts.isTypeAliasDeclaration];
  return tests.some((test) => test(node)) || (ts.isFunctionLike(node) && !("body" in node && node.body));
}

function codeIn(node: ts.Node): ts.Node[] {
  return childrenOf(node).filter((it) => !ts.isModifier(it) && it.kind !== SyntaxKind.QuestionDotToken);
}

function make(node: ts.Node, kind: string, ...parts: (ts.Node | Term | undefined)[]): Term {
  const terms = parts.filter((part) => part !== undefined).map((part) => ("parts" in part ? part : toTerm(part)));
  return { kind, parts: terms, line: lineAt(node, node.getStart()) };
}

function named(node: ts.Node, name: string): Term {
  return { ...make(node, "name"), name };
}

function literal(node: ts.Node, value: Term["value"]): Term {
  return { ...make(node, "literal"), value };
}

function lineAt(node: ts.Node, position: number): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(position).line + 1;
}

/** One tree, unless there is a syntax error. A lost brace would garble all that follows, so each method then gets its own. */
function syntaxTrees(path: string, source: string): ts.SourceFile[] {
  const whole = syntaxTree(path, source);
  if (!hasError(whole)) return [whole];
  const pieces = source.split(METHOD_START);
  if (pieces.length > MOST_METHODS) return [whole];
  let blankLines = "";
  return pieces.map((piece, index) => {
    const tree = syntaxTree(`${path}:${index}`, index === 0 ? piece : `class Piece {${blankLines}${piece}`);
    blankLines += piece.replace(/.+/g, "");
    return tree;
  });
}

function syntaxTree(path: string, source: string): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile(path, source, options, true, ts.ScriptKind.TS);
}

function hasError(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.ThisNodeHasError) !== 0 || node.forEachChild(hasError) === true;
}
