import { CaseFailure } from "../../engine/judge/case-failure.js";
import type { DiskRange } from "../../engine/judge/plan.js";
import { BaseTest } from "../../tests/base-test.js";
import { drawScenarios, type Recipe } from "./draw-scenarios.js";
import { predict } from "./oracle.js";
import type { Scenario } from "./scenario.js";
import { filesOf, printScript, runLine, type Line } from "./script.js";
import { shrink } from "./shrink.js";

interface Answered {
  scenario: Scenario;
  answers: Line[][];
}

/** A test with cases that compare a submission with the reference, over random calls. */
export abstract class OracleTest extends BaseTest {
  protected randomCase(title: string, on: DiskRange, recipe: Recipe): void {
    // One seed serves the whole class, so the reference is asked once, not once for each student.
    const drawn = new Map<number, Answered[]>();
    this.case(title, on, () => {
      const seed = hash(`${this.session.seed} ${this.session.size} ${this.name} ${title}`);
      if (!drawn.has(seed)) drawn.set(seed, drawScenarios(recipe, seed).map(answer));
      for (const answered of drawn.get(seed) ?? []) {
        const failure = this.#play(answered);
        if (failure !== undefined) throw failure;
      }
    });
  }

  #play({ scenario, answers }: Answered): CaseFailure | undefined {
    this.session.restart();
    const variables = new Map<string, number>();
    let played = 0;
    try {
      const fs = this.mount(filesOf(scenario), scenario.placement);
      for (const lines of answers) {
        played++;
        for (const line of lines) runLine(fs, line, variables);
      }
      return undefined;
    } catch (failure) {
      if (!(failure instanceof CaseFailure)) throw failure;
      if (failure.kind === "not-implemented" || failure.kind === "load") return failure;
      const shortened = { ...scenario, moves: scenario.moves.slice(0, played) };
      failure.simplify = (session) => this.runIn(session, () => this.#simplify(shortened, failure));
      return failure;
    }
  }

  #simplify(scenario: Scenario, { kind }: CaseFailure): CaseFailure | undefined {
    const smallest = answer(shrink(scenario, (candidate) => this.#play(answer(candidate))?.kind === kind));
    const failure = this.#play(smallest);
    if (failure !== undefined) failure.reproduction = printScript(smallest.scenario, smallest.answers.flat());
    return failure;
  }
}

function answer(scenario: Scenario): Answered {
  return { scenario, answers: predict(scenario) };
}

function hash(text: string): number {
  return [...text].reduce((sum, char) => (Math.imul(sum, 31) + char.charCodeAt(0)) | 0, 0);
}
