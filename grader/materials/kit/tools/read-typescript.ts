// What the kit needs to know of source files, from TypeScript's own parser. esbuild's output has no types or type imports.
import { createRequire } from "node:module";
import type TypeScript from "typescript";

export interface Method {
  name: string;
  parameters: { name: string; isOptional: boolean; type?: string }[];
}

/** It takes about 0.3 s to load, so only the commands that ask a question here pay for it. */
function compiler(): typeof TypeScript {
  return createRequire(import.meta.url)("typescript") as typeof TypeScript;
}

/** The relative paths that `source` imports, for their types or their values, without ".js" or ".ts". */
export function relativeImports(source: string): string[] {
  const { importedFiles } = compiler().preProcessFile(source, true, true);
  return importedFiles.flatMap(({ fileName }) => (fileName.startsWith(".") ? fileName.replace(/\.[jt]s$/, "") : []));
}

export function publicMethods(source: string, className: string): Method[] {
  const ts = compiler();
  const file = ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest, true);
  const { members } = file.statements.filter(ts.isClassDeclaration).find(({ name }) => name?.text === className) ?? {};
  const notPublic = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;
  return [...(members ?? [])]
    .filter(ts.isMethodDeclaration)
    .filter((method) => ts.isIdentifier(method.name) && (ts.getCombinedModifierFlags(method) & notPublic) === 0)
    .map(({ name, parameters }) => ({
      name: name.getText(),
      parameters: parameters.map(({ name, type, questionToken, initializer }) => ({
        name: ts.isIdentifier(name) ? name.text : "json",
        isOptional: (questionToken ?? initializer) !== undefined,
        type: type?.getText(),
      })),
    }));
}
