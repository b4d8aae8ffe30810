import type { Model } from "./judge/checker/model.js";
import type { Layout } from "./judge/layout.js";
import type { Rule } from "./rule.js";
import type { View } from "./view.js";

/** The base project, or one extension: a stub for the student to fill in, and the tests that score it. */
export interface Part {
  /** "base", or the extension's name, which is also its folder in tests/extensions/. */
  readonly name: string;
  readonly title: string;
  /** One sentence on what the student builds. */
  readonly summary: string;
  /** The file that the student edits, relative to skeleton/. */
  readonly entry: string;
  /** The class that the file exports. Its constructor takes a Disk. */
  readonly className: string;
  /** The tests in the order to work on them, each with its default weight. */
  readonly weights: Readonly<Record<string, number>>;
  /** Its own rules. A part without any gets no findings, and is scored by its cases. */
  readonly rules?: readonly Rule[];
  /** The rules of part one, which hold in an extension too. */
  readonly inheritedRules?: readonly Rule[];
  /** For a rule of its own, the rules of part one that break it too: an import is wrong if `write` is. */
  readonly restsOn?: Readonly<Record<string, readonly string[]>>;
  /** What the shell holds each call against. The part's BaseTest names the same one. */
  readonly model?: Model;
  /** Its disk format, which its BaseTest names too. An extension without one keeps part one's. */
  readonly layout?: Layout;
  /** What it adds to the shell and the viewer. */
  readonly view?: View;
  /** A module that runs beside the student's code and exports a `Driver`, relative to the project. */
  readonly driver?: string;
  /** Further npm scripts of the kit: the file that each one runs, relative to the project. */
  readonly scripts?: Readonly<Record<string, string>>;
  /** What the sandbox must allow for this part alone. */
  readonly permits?: { readonly threads?: boolean; readonly scratchFolder?: boolean };
}

export function ruleOf({ rules = [], inheritedRules = [] }: Part, id: string | undefined): Rule | undefined {
  return rules.find((rule) => rule.id === id) ?? inheritedRules.find((rule) => rule.id === id);
}

/** Whether `test` is the one for `operation`, as "write" and "fat-write" are for write. */
export function isTestOf(part: Pick<Part, "name">, test: string, operation: string): boolean {
  return test === operation || test === `${part.name}-${operation}`;
}
