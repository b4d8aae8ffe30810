import type { LoggedCase } from "../judge/findings/case-log.js";
import type { Harm } from "../rule.js";
import type { Purse } from "./purse.js";
import { sumOf } from "./score.js";

/** In percent of its part, a finding costs `harm × reach ^ power`. docs/scoring.md says how the numbers were fitted. */
export const COST = {
  harm: { damage: 1.8, result: 1.5, convention: 0.9 } satisfies Record<Harm, number>,
  power: 0.6,
  /** How much a test's public cases count towards the reach, and its hidden ones, where its everyday ones count 1. */
  publicOrHidden: 1 / 3,
  /** The most, in percent of the part, by which hidden cases move a cost that the kit shows. */
  mostSurprise: 2.5,
};

/** In hundredths of a point, for a bug that fails the `failed` among all of a part's `cases`. */
export function costOf(harm: Harm, failed: readonly LoggedCase[], cases: readonly LoggedCase[], purse: Purse): number {
  // The percentage of the part that would be lost if only cases of this kind counted.
  const spoilt = (kind: LoggedCase["kind"]): number =>
    sumOf(
      failed
        .filter((one) => one.kind === kind)
        .map(
          ({ test }) =>
            (purse.worth.get(test) ?? 0) / cases.filter((it) => it.test === test && it.kind === kind).length,
        ),
    ) *
    (100 / purse.total);
  const [everyday, inPublic, inHidden] = [spoilt("everyday"), spoilt("public"), spoilt("hidden")];
  const percentFor = (hidden: number): number =>
    COST.harm[harm] * (everyday + COST.publicOrHidden * (inPublic + hidden)) ** COST.power;

  // The kit has no hidden cases, and takes them to go as the public ones do.
  const inKit = percentFor(inPublic);
  const surprise = cases.some(({ kind }) => kind === "hidden") ? percentFor(inHidden) - inKit : 0;
  const limit = inKit > 0 ? COST.mostSurprise : Infinity;
  const hundredths = ((inKit + Math.min(Math.max(surprise, -limit), limit)) * purse.total) / 100;
  // Two digits are easy to add up by eye.
  return hundredths > 0 ? Math.ceil(Number(hundredths.toPrecision(2))) : 0;
}
