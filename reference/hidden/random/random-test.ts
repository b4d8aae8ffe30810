import { failureOf } from "../../../engine/judge/case-failure.js";
import { CONSTRUCTOR } from "../../../engine/judge/checker/call-checker.js";
import { sameBytes } from "../../../engine/judge/data.js";
import type { DiskRange } from "../../../engine/judge/plan.js";
import type { Step } from "../../../engine/judge/step.js";
import { BaseTest, noise } from "../../../tests/base-test.js";
import { drawScenarios, type Recipe, type Scenario } from "./draw-scenarios.js";
import { Player } from "./player.js";

/** A test with cases that make random calls. They expect nothing of their own: the rules judge each call. */
export abstract class RandomTest extends BaseTest {
  protected randomCase(title: string, on: DiskRange, recipe: Recipe): void {
    // One seed serves the whole class, so the scenarios are drawn once, not once for each student.
    const drawn = new Map<number, Scenario[]>();
    this.case(title, on, () => {
      const seed = hash(`${this.session.seed} ${this.session.size} ${this.name} ${title}`);
      if (!drawn.has(seed)) drawn.set(seed, drawScenarios(recipe, seed));
      for (const scenario of drawn.get(seed) ?? []) {
        const failure = failureOf(() => this.#play(scenario));
        if (failure === undefined) continue;
        const hasRun = failure.kind !== "not-implemented" && failure.kind !== "load";
        if (hasRun) failure.printTest = (steps) => printTest(scenario, steps);
        throw failure;
      }
    });
  }

  #play({ files, placement, moves }: Scenario): void {
    this.session.restart();
    const data = Object.entries(files).map(([name, { length, seed }]) => [name, noise(length, seed)] as const);
    const contents = Object.fromEntries(data);
    const player = new Player(this.mount(contents, placement), contents, placement);
    for (const move of moves) player.make(move);
  }
}

function hash(text: string): number {
  return [...text].reduce((sum, char) => (Math.imul(sum, 31) + char.charCodeAt(0)) | 0, 0);
}

/** The source of a BaseTest that makes the calls of `steps` on the scenario's disk. The first step mounts it. */
function printTest(scenario: Scenario, [, ...calls]: readonly Step[]): string {
  const files = Object.entries(scenario.files).map(
    ([name, { length, seed }]) => `${JSON.stringify(name)}: noise(${length}, ${seed})`,
  );
  return [
    'import { BaseTest, noise } from "./base-test.js";',
    "",
    "export class ReplayTest extends BaseTest {",
    '  readonly name = "replay";',
    "",
    "  protected define(): void {",
    '    this.case("the calls that the grader found", () => {',
    `      const fs = this.mount({ ${files.join(", ")} }, ${JSON.stringify(scenario.placement)});`,
    ...calls.map((step) => `      ${printCall(scenario, step, step === calls.at(-1))};`),
    "    });",
    "  }",
    "}",
    "",
  ].join("\n");
}

function printCall(scenario: Scenario, { operation, args, descriptor, result }: Step, isLast: boolean): string {
  if (operation === CONSTRUCTOR) return "fs.remount()";
  const printed = args.map((arg, index) => {
    if (index === 0 && descriptor) return descriptor;
    if (arg instanceof Uint8Array) return printBuffer(scenario, arg);
    return typeof arg === "string" ? JSON.stringify(arg) : String(arg);
  });
  // The last open may be one that should have refused, and only attempt leaves that to the rules.
  if (result && !isLast) return `const ${result} = fs.open(${printed.join(", ")})`;
  return `fs.attempt("${operation}", [${printed.join(", ")}])`;
}

/** A buffer holds one byte throughout, or else the noise of one of the moves. */
function printBuffer({ moves }: Scenario, buffer: Uint8Array): string {
  const seeds = moves.flatMap((move) => ("seed" in move ? move.seed : []));
  const seed = seeds.find((it) => sameBytes(noise(buffer.length, it), buffer));
  return seed === undefined
    ? `new Uint8Array(${buffer.length}).fill(${buffer[0]})`
    : `noise(${buffer.length}, ${seed})`;
}
