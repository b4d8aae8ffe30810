// What course.yaml may hold. The descriptions are also the comments of the file that `spifs init` writes.
import { z } from "zod";
import { DEFAULT_PRICES } from "../../engine/score/price-rules.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { feedbackLevelSchema } from "../results/schema.js";
import { UserError } from "../support/user-error.js";
import { isTimeZone, toIsoTime } from "./dates.js";
import { parseSizes } from "./parse-sizes.js";
import { EXTENSIONS } from "./parts/catalog.js";
import { MAX_POINTS, rubricSchema } from "./rubric-schema.js";

const EXTENSION_NAMES = EXTENSIONS.map(({ name }) => name);

const text = z.string().trim().min(1);
const points = z.number().min(0).max(MAX_POINTS);
const percent = z.number().min(0).max(100);
const days = z.int().min(0).max(365);

const time = text.transform((value, context) => {
  const iso = toIsoTime(value);
  if (iso === undefined) context.addIssue(`"${value}" is not a date. Write it year first, as 2026-09-21 23:59.`);
  return iso ?? z.NEVER;
});

const size = z.union([z.string(), z.number()]);
const sizes = z.union([size, z.array(size)]).transform((value, context) => {
  try {
    // YAML splits [100,000] in two, and joining puts it together again.
    return parseSizes([value].flat().join(","));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    context.addIssue(error.message);
    return z.NEVER;
  }
});

const weights = z
  .strictObject(
    Object.fromEntries(Object.entries(BASE_PART.weights).map(([test, weight]) => [test, points.default(weight)])),
  )
  .refine((value) => Object.values(value).some(Boolean), "Every weight is 0. Give at least one test some points.");

const price = z.number().min(1).max(100);

const prices = z.strictObject({
  damage: price.default(DEFAULT_PRICES.damage).describe("For a bug that damages files."),
  result: price.default(DEFAULT_PRICES.result).describe("For one that gives a wrong result or blocks work."),
  convention: price.default(DEFAULT_PRICES.convention).describe("For one that breaks only a convention."),
});

const partTwo = z.strictObject({
  mode: z
    .enum(["required", "optional", "off"])
    .default("optional")
    .describe("required, off, or optional: it counts, in the score and the maximum, only for those who started one."),
  points: points.default(40).describe("What the extension is worth."),
  offered: z
    .array(z.enum(EXTENSION_NAMES))
    .refine((names) => names.length > 0, "No extension is offered. List at least one, or set partTwo.mode to off.")
    .transform((names) => [...new Set(names)])
    .default(() => [...EXTENSION_NAMES])
    .describe("The extensions that students may choose from. All of them, unless you list some."),
});

const ownTests = z.strictObject({ points: points.describe("What they are worth, on top of the other parts.") });

const limits = z.strictObject({
  caseSeconds: z
    .number()
    .min(0.1)
    .max(600)
    .default(1)
    .describe("Processor time for one case on the smallest disks. It grows with the disk."),
  memoryMiB: z.int().min(128).max(65_536).default(512).describe("Memory for one submission, besides its disks."),
});

const late = z.strictObject({
  percentPerDay: percent.default(0).describe("Percent taken off for each started day. 10 means 10%, and 0 no penalty."),
  percentOf: z
    .enum(["maximum", "score"])
    .default("maximum")
    .describe("Whether that is a percentage of the maximum or of the student's score."),
  maxPercent: percent.default(100).describe("The most that lateness can cost, in percent."),
  graceMinutes: z.int().min(0).max(10_080).default(0).describe("Minutes past the deadline that are not counted."),
  daysIfTimeUnknown: days
    .optional()
    .describe("Days to count when the LMS says only LATE, as Canvas does. Unless it is set, such work needs review."),
  attempt: z
    .enum(["latest", "best"])
    .default("latest")
    .describe("Which attempt counts when the last is late: the latest, or the best after its penalty."),
});

const adjustment = z
  .strictObject({
    points: z.number().min(-MAX_POINTS).max(MAX_POINTS).optional().describe("Points to add, or to take if negative."),
    score: points.optional().describe("The score to give, whatever the tests and lateness say. It settles a review."),
    reason: text.describe("Why. The student sees it."),
    alone: z.boolean().optional().describe("In a team: true for only this member, and false for all of them."),
  })
  .refine(
    (value) => (value.points === undefined) !== (value.score === undefined),
    "An adjustment has either points (to add or take) or score (to set). Give exactly one of them.",
  );

const student = z
  .strictObject({
    extraDays: days.optional().describe("Days added to this student's deadline."),
    daysLate: days.optional().describe("Started days after the course's due date, in place of what the LMS says."),
    handedIn: text
      .regex(/\d:\d\d/, "It has no time of day. Write it as 2026-09-22 14:30, or use daysLate.")
      .pipe(time)
      .optional()
      .describe("When the work was handed in, in place of what the LMS says."),
    attempt: z.int().min(1).max(1000).optional().describe("Which of this student's attempts counts. The oldest is 1."),
    earlierFiles: z.boolean().optional().describe("Whether files that the attempt lacks come from earlier attempts."),
    adjustments: z.array(adjustment).optional().describe("Applied in order, after any late penalty."),
  })
  .refine(
    (value) => value.daysLate === undefined || value.handedIn === undefined,
    "It has both daysLate and handedIn. Keep one of them.",
  );

export const courseFileSchema = z.strictObject({
  name: text.default("Operating Systems").describe("The course's name, for handouts and reports."),
  assignment: text.default("SPIFS").describe("The assignment's name. A gradebook column of this name gets the scores."),
  term: text.optional().describe("The term or semester."),
  instructor: text.optional().describe("Who teaches the course."),
  contact: text.optional().describe("Where students ask for help."),
  handIn: text.optional().describe("How to hand in, as the handout will say it."),
  handoutTemplates: text.optional().describe("A folder of your own handout sections, relative to this file."),
  paper: z.enum(["a4", "letter"]).default("a4").describe("The paper that handouts are laid out for: a4 or letter."),
  released: time
    .transform((iso) => iso.slice(0, "2026-09-14".length))
    .optional()
    .describe("The day that the assignment is given out, year first."),
  due: time.optional().describe("The deadline, year first. A date alone means the end of that day."),
  timeZone: text
    .refine(isTimeZone, "That is not a time zone's full name. Write one such as America/New_York, Asia/Tokyo or UTC.")
    .optional()
    .describe("The zone of every time here, and of LMS times that state none. Needed with due."),
  weights: weights.prefault({}).describe("Points for each test. Part one is worth their sum. A weight may be 0."),
  scoring: z
    .enum(["findings", "rules", "cases"])
    .default("cases")
    .describe("findings: each bug costs once, by its harm and by how much it spoils. rules and cases are less fair."),
  prices: prices
    .prefault({})
    .describe("With scoring: rules, what a broken rule costs, in percent of its test's points."),
  partTwo: partTwo.prefault({}).describe("The extension that each student picks."),
  ownTests: ownTests.optional().describe("Students' own tests earn points, by the planted bugs that they catch."),
  sizes: sizes.optional().describe("Disk sizes to grade at, from 16 KiB to 4 GiB, in place of the default sizes."),
  limits: limits.prefault({}).describe("What a submission may use."),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(4002)
    .describe("Chooses the random sequences. One seed serves the whole class."),
  feedback: feedbackLevelSchema
    .default("hints")
    .describe("What students see of hidden cases: scores, hints (with the cases' names) or everything."),
  rubric: rubricSchema.optional().describe("Parts that are marked by hand, in spifs review. They raise the maximum."),
  late: late.prefault({}).describe("The penalty for late work."),
  students: z
    .record(z.string(), student)
    .prefault({})
    .describe("Exceptions, by submission id, username, email, student number or full name."),
});

export type Shape = z.core.JSONSchema.JSONSchema;

/** The file's keys, types and descriptions, as a JSON Schema. */
export const COURSE_FILE_SHAPE: Shape = z.toJSONSchema(courseFileSchema, { io: "input" });

/** The shape of one key's or list item's value, or undefined if there is no such key. */
export function shapeOf(parent: Shape, key: PropertyKey): Shape | undefined {
  const { properties = {}, additionalProperties, items } = parent;
  const child = Object.hasOwn(properties, key) ? properties[String(key)] : (items ?? additionalProperties);
  return typeof child === "object" && !Array.isArray(child) ? child : undefined;
}
