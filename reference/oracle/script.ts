// A script is a scenario with its answers. It can be run on a submission, or printed as a test for the kit.
import type { Files } from "../../engine/judge/layout.js";
import { bytes, noise, type Subject } from "../../tests/base-test.js";
import { printData, printNoise } from "./print-data.js";
import type { Noise, Scenario } from "./scenario.js";

export type Term =
  | { literal: string | number }
  | { noise: Noise }
  | { data: Uint8Array }
  /** The descriptor in a variable. Once that is closed: a number that is not open, the same one if possible. */
  | { descriptor: string; closed: boolean };

/** One call on the Subject: an operation or an expectation. */
export interface Line {
  method: keyof Subject;
  terms: Term[];
  /** The variable that takes the result. */
  result?: string;
  /** Every code that it may refuse with, when it must refuse. */
  refusal?: string[];
}

export function filesOf({ files }: Scenario): Files {
  return Object.fromEntries(Object.entries(files).map(([name, { length, seed }]) => [name, noise(length, seed)]));
}

export function runLine(fs: Subject, { method, terms, result, refusal }: Line, variables: Map<string, number>): void {
  const args = terms.map((term) => {
    if ("literal" in term) return term.literal;
    if ("noise" in term) return noise(term.noise.length, term.noise.seed);
    if ("data" in term) return bytes(term.data);
    const fd = variables.get(term.descriptor);
    return term.closed ? fs.descriptors.unused(fd) : fd;
  });
  const call = (): unknown => Reflect.apply(fs[method] as () => unknown, fs, args);
  if (refusal !== undefined) return fs.expectRefusal(refusal, call);
  const value = call();
  if (result !== undefined) variables.set(result, value as number);
}

/** The source of a BaseTest that does what the script does. */
export function printScript({ files, placement }: Scenario, lines: readonly Line[]): string {
  const written = lines.flatMap(({ terms }) => terms.flatMap((term) => ("noise" in term ? [term.noise] : [])));
  const sources = [...Object.values(files), ...written];
  const fileTerms = Object.entries(files).map(([name, data]) => `${JSON.stringify(name)}: ${printNoise(data)}`);
  const mount = `const fs = this.mount({ ${fileTerms.join(", ")} }, ${JSON.stringify(placement)});`;
  const body = [mount, ...lines.map((line) => printLine(line, sources))];
  const helpers = ["bytes", "join", "noise"].filter((helper) => body.some((line) => line.includes(`${helper}(`)));
  return [
    `import { ${["BaseTest", ...helpers].join(", ")} } from "./base-test.js";`,
    "",
    "export class ReplayTest extends BaseTest {",
    '  readonly name = "replay";',
    "",
    "  protected define(): void {",
    '    this.case("the calls that the grader found", () => {',
    ...body.map((line) => `      ${line}`),
    "    });",
    "  }",
    "}",
    "",
  ].join("\n");
}

function printLine({ method, terms, result, refusal }: Line, sources: readonly Noise[]): string {
  const call = `fs.${method}(${terms.map((term) => printTerm(term, sources)).join(", ")})`;
  if (refusal !== undefined) return `fs.expectRefusal(${JSON.stringify(refusal)}, () => ${call});`;
  return result === undefined ? `${call};` : `const ${result} = ${call};`;
}

function printTerm(term: Term, sources: readonly Noise[]): string {
  if ("literal" in term) return typeof term.literal === "string" ? JSON.stringify(term.literal) : String(term.literal);
  if ("noise" in term) return printNoise(term.noise);
  if ("data" in term) return printData(term.data, sources);
  return term.closed ? `fs.descriptors.unused(${term.descriptor})` : term.descriptor;
}
