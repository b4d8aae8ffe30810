import ts from "typescript";

const METHOD_START = /^(?= *(?:[a-z]+ )*(?!(?:if|for|while|switch|catch|function)\b)#?\w+\(.*\)(?::.*| *\{) *$)/m;
const MOST_METHODS = 200;

/** One tree, unless there is a syntax error. A lost brace would garble all that follows, so each method then gets its own. */
export function syntaxTrees(path: string, source: string): ts.SourceFile[] {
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
