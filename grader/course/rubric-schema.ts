// The `rubric` key of course.yaml: what is marked by hand.
import { z } from "zod";

/** In a marks file, these words stand where a part's and an item's name would. */
export const TESTS_PART = "tests";
export const SETTLE_ITEM = "settle";

export const MAX_POINTS = 10_000;

/** The parts by name, in the file's order. */
export type Rubric = Record<string, RubricPart>;

export interface RubricPart {
  points: number;
  /** What a student has before any item. */
  start: "full" | "zero";
  items: Record<string, RubricItem>;
}

export interface RubricItem {
  points: number;
  text: string;
}

const item = z.strictObject({
  points: z.number().min(-MAX_POINTS).max(MAX_POINTS).describe("Points to add, or to deduct if negative."),
  text: z.string().trim().min(1).describe("The sentence that the student reads."),
});

const part = z
  .strictObject({
    points: z.number().min(0).max(MAX_POINTS).describe("The part's maximum."),
    start: z
      .enum(["full", "zero"])
      .optional()
      .describe("What a student has before any item. The default is zero if the items add, else full."),
    items: z
      .record(z.string(), item)
      .superRefine(checkNames(SETTLE_ITEM))
      .prefault({})
      .describe("Reusable items, each under a short name."),
  })
  .transform(({ points, start, items }, context): RubricPart => {
    const signs = Object.values(items).map((it) => Math.sign(it.points));
    if (start === undefined && signs.includes(1) && signs.includes(-1)) {
      context.addIssue('Some items add and some deduct. Say where they start from: "start: full" or "start: zero".');
    }
    return { points, start: start ?? (signs.includes(1) ? "zero" : "full"), items };
  });

export const rubricSchema = z.record(z.string(), part).superRefine(checkNames(TESTS_PART));

/** Marks files name parts and items in any case, and an object would put a name such as 2 out of order. */
function checkNames(reserved: string): (named: Record<string, unknown>, context: z.RefinementCtx) => void {
  return (named, context) => {
    const seen = new Set<string>();
    for (const name of Object.keys(named)) {
      const refuse = (message: string): void => context.addIssue({ code: "custom", path: [name], message });
      const folded = name.toLowerCase();
      if (!/^\p{L}/u.test(name)) refuse("A name must start with a letter.");
      if (folded === reserved) refuse(`"${reserved}" has its own meaning in a marks file. Choose another name.`);
      if (seen.has(folded)) refuse("Another name differs from it only in case. Rename one of them.");
      seen.add(folded);
    }
  };
}
