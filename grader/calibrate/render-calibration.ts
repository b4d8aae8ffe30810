import { bullet, table, wrap, type Screen } from "../../engine/report/layout.js";
import type { Calibration, GradedBug } from "./calibrate-part.js";
import type { Share } from "./finding-figures.js";
import type { Mutation } from "./mutate-part.js";

/** One part's figures, a row for each test, and whatever went wrong. */
export function calibrationLines(calibration: Calibration, screen: Screen): string[] {
  const { part, audit, correct, bugs, figures, problems, notes } = calibration;
  const rows = Object.keys(part.weights).map((test) => [
    test,
    ...countsOf(bugs.filter(({ blames }) => blames.includes(test))),
  ]);
  const header = ["Bug is in", "Bugs", "Public tests catch", "Full suite catches", "Cost nothing elsewhere"];
  const lines = table([header, ...rows, ["All", ...countsOf(bugs)]], (column) => column > 0);
  const isSound = audit.problems.length + audit.countedTwice.length === 0;
  const cases = `${audit.cases} cases in ${audit.runs} runs.${isSound ? " Each is run, weighted and counted once." : ""}`;
  return [
    screen.bold(`${part.name}: ${part.title}`),
    ...wrap(cases, screen, "  "),
    `  ${correct.passed} of ${correct.total} correct solutions get full marks, counting the reference.`,
    "",
    ...lines.map((line) => `  ${line}`),
    ...(figures ? ["", ...figureLines(figures)] : []),
    ...listLines(screen.yellow("Notes"), notes, screen),
    ...listLines(screen.red("Problems"), problems, screen),
  ];
}

export function mutationLines({ part, counts, explained, problems }: Mutation, screen: Screen): string[] {
  const rows = [
    ["Mutants that build", counts.built],
    ["Killed by a case", counts.killed],
    ["Survived, and explained", explained.length],
    ["Survived, and not explained", counts.built - counts.killed - explained.length],
  ];
  return [
    screen.bold(`${part.name}: ${part.title}`),
    ...table(
      rows.map((row) => row.map(String)),
      (column) => column > 0,
    ).map((line) => `  ${line}`),
    ...listLines("As correct as the reference", explained, screen),
    ...listLines(screen.red("Problems"), problems, screen),
  ];
}

function figureLines({ few, named, pairs, mended }: NonNullable<Calibration["figures"]>): string[] {
  const row = (label: string, { met, of }: Share): string[] => [
    label,
    `${met} of ${of}`,
    of === 0 ? "" : `${(Math.floor((1000 * met) / of) / 10).toFixed(1)}%`,
  ];
  const rows = [
    row("Bugs with one or two findings", few),
    row("Bugs whose first finding names their operation", named),
    row("Pairs in which the bug that damages data costs more", pairs),
    row("Mending one of two bugs does not lower the score", mended),
  ];
  return table(rows, (column) => column > 0).map((line) => `  ${line}`);
}

function listLines(heading: string, items: readonly string[], screen: Screen): string[] {
  return items.length === 0 ? [] : ["", `  ${heading}`, ...items.flatMap((item) => bullet(item, screen))];
}

function countsOf(bugs: readonly GradedBug[]): string[] {
  const blames = bugs.flatMap(({ blame }) => blame ?? []);
  const caught = blames.filter(({ lost }) => lost.length > 0);
  const inPublic = caught.filter(({ isCaughtInPublic }) => isCaughtInPublic);
  const contained = blames.filter(({ unrelated }) => unrelated.length === 0);
  return [bugs, inPublic, caught, contained].map(({ length }) => String(length));
}
