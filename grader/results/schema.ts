// The shape of results.json. Every report and export is a function of it.
import { z } from "zod";
import { marksSchema } from "./marks-schema.js";

export const RESULTS_VERSION = 1;

export const feedbackLevelSchema = z.enum(["scores", "hints", "everything"]);

const studentSchema = z.object({
  name: z.string().optional(),
  username: z.string().optional(),
  email: z.string().optional(),
  sid: z.string().optional().describe("The institution's student number."),
  ids: z.array(z.string()).optional().describe("Present when a roster names the student: the other ids that it gives."),
});

const memberSchema = z.object({
  name: z.string(),
  knownAs: z.array(z.string()).describe("Their ids, from the download, the roster and the gradebook."),
  row: z.string().optional().describe("What the gradebook knows their row by."),
});

const adjustmentsSchema = z.array(z.object({ points: z.number(), reason: z.string() }));

/** Who handed something in, and where it came from. */
export const handInSchema = z.object({
  id: z.string().describe("The LMS's id where there is one, else the folder's or archive's name without its ending."),
  students: z.array(studentSchema).describe("Several for a team, and none when the download names nobody."),
  knownAs: z.array(z.string()).optional().describe("Other ids, names and teams, from the roster and the gradebook."),
  teams: z.array(z.string()).optional().describe("The roster's teams, also when each member handed in alone."),
  members: z.array(memberSchema).optional().describe("Everyone whom it counts for, when they are several."),
  origin: z.object({
    lms: z.string().describe('"canvas", "moodle", "blackboard", "brightspace", "gradescope" or "folder".'),
    path: z.string().describe("Where it is inside the download."),
    download: z.string().optional().describe("The path that it came from, when the class came from several."),
    feedbackPrefix: z.string().optional().describe("What a file's path must start with for the LMS to take it back."),
  }),
  submittedAt: z.string().optional().describe("ISO 8601. With no offset, it is in the course's time zone."),
  laterCommitAt: z.string().optional().describe("With --commit before-due: when the first ungraded change was made."),
  markedLate: z.boolean().describe("The LMS called it late."),
  notes: z.array(z.string()).describe("What was decided on the way, such as a renamed file."),
  notices: z.array(z.string()).optional().describe("What the student is told of that, such as a changed base/."),
  attempt: z
    .object({ number: z.number(), of: z.number() })
    .optional()
    .describe("Which of several attempts was graded. The oldest is 1."),
});

export const harmSchema = z.enum(["damage", "result", "convention"]);

const failureSchema = z.object({
  case: z.string(),
  hidden: z.boolean(),
  state: z.enum(["failed", "not-checked"]),
  sizes: z.array(z.number()).describe("The disk sizes at which it ended so. The details are from the first."),
  summary: z.string().describe("The kind of failure in fixed words, which hold nothing from the case or the code."),
  hint: z.string().optional().describe("A question in fixed words, when the answer matches a known mistake."),
  reason: z.string().describe("What was expected and what happened. It may quote the case and the student's code."),
  steps: z.array(z.string()).describe("The calls that led to it."),
  location: z.string().optional().describe("The student's file and line, for an error that their code threw."),
  reproduction: z.string().optional().describe("A BaseTest that shows the failure in the kit."),
  rule: z.string().optional().describe("The first rule that a call of the case broke."),
  operation: z.string().optional().describe("The operation that broke it."),
});

export const findingSchema = z.object({
  rule: z.string().describe('Its id, such as "W4".'),
  operation: z.string().describe("The operation that holds the bug, as far as the evidence tells."),
  harm: harmSchema.describe("It damages files, gives a wrong result or blocks work, or breaks only a convention."),
  part: z.string(),
  text: z.string().describe("The rule's sentence. Code is in backticks."),
  alsoIn: z.array(z.string()).describe("Other operations that go wrong in the same way."),
  alsoBreaks: z.array(z.string()).describe("Other rules that the same bug breaks."),
  hidden: z.boolean().describe("The calls come from a hidden case."),
  summary: z.string().describe("The kind of failure in fixed words."),
  steps: z.array(z.string()).describe("The fewest calls that were found to show it."),
  reason: z.string().describe("What was expected and what happened. It may quote the case and the student's code."),
  hint: z.string().optional().describe("One question in fixed words, when all the evidence fits it."),
  location: z.string().optional().describe("The student's file and line, for an error that their code threw."),
  test: z.string().describe("With case and size: the run that the calls come from."),
  case: z.string(),
  size: z.number(),
  cases: z.number().describe("How many cases fail by it."),
  tests: z.array(z.string()).describe("The tests that those cases are in."),
  command: z.string().optional().describe("Steps through the case in the kit, if it is a public one."),
  cost: z
    .number()
    .optional()
    .describe("Under scoring: findings, the points it takes. They add up to what its part lost."),
  behind: z
    .object({ operation: z.string(), rule: z.string() })
    .optional()
    .describe("In an extension: the finding of part one that it follows from, when that hides whole tests."),
});

export const testResultSchema = z.object({
  name: z.string(),
  part: z.string().describe('"base", or the name of the extension.'),
  score: z.number(),
  maxScore: z.number(),
  sizes: z.array(z.object({ size: z.number(), passed: z.number(), total: z.number() })),
  failures: z.array(failureSchema),
});

const deductionSchema = z.object({
  why: z
    .enum([
      "broken",
      "unearned",
      "unreached",
      "blocked",
      "not-checked",
      "unexplained",
      "finding",
      "unwritten",
      "idle",
      "behind",
    ])
    .describe(
      "In this order: a rule is broken; nothing in a test works; no case of a test was checked; some cases need " +
        "an operation that does not work; failures kept a rule from being checked; a case failed and named no rule. " +
        "Under scoring: findings, that last one, or: a finding; operations that are not written; operations that do " +
        "nothing or always refuse; a bug of part one hides tests of the extension.",
    ),
  rules: z.array(z.string()),
  operations: z.array(z.string()).optional().describe("Under scoring: findings, the operations that it is about."),
  tests: z.array(z.string()).describe("The tests that paid, or that would have if they had points left."),
  price: z.number().optional().describe("A broken rule's price in percent of a test, if that much was left."),
  points: z.number().describe("Points taken off."),
});

export const ownTestsSchema = z.object({
  validCases: z.number().describe("How many of the student's cases pass on every correct solution."),
  dropped: z.array(z.object({ name: z.string(), why: z.string() })).describe("Cases and files that do not count."),
  bugs: z.array(
    z.object({
      text: z.string().describe("What the planted bug does wrong."),
      nudge: z.string().describe("A question that points to it."),
      caughtBy: z.string().optional().describe("The first case that caught it."),
    }),
  ),
});

const partResultSchema = z.object({
  name: z
    .string()
    .describe('"base", the extension that counts or "none" when a required one was not started, and "own-tests".'),
  title: z.string(),
  score: z.number(),
  maxScore: z.number(),
  buildError: z.string().optional().describe("The compiler's message, when the code did not build."),
  deductions: z
    .array(deductionSchema)
    .optional()
    .describe("Under scoring: findings or rules. They add up to the points lost."),
  ownTests: ownTestsSchema
    .extend({ needed: z.number().describe("How many bugs earn full marks.") })
    .optional()
    .describe('Only in the part "own-tests".'),
});

const submissionResultSchema = handInSchema.extend({
  status: z.enum(["graded", "needs-review"]),
  reason: z.string().optional().describe("For needs-review: the cause and the fix."),
  graderFault: z.boolean().optional().describe("For needs-review: the fault is the grader's, not the student's."),
  score: z.number().nullable().describe("After penalties and adjustments. Null when it needs review."),
  maxScore: z.number(),
  testScore: z.number().nullable().describe("What the tests gave, before penalties and adjustments."),
  late: z.object({ days: z.number(), penalty: z.number().describe("Points taken off.") }).optional(),
  adjustments: adjustmentsSchema,
  memberScores: z
    .array(memberSchema.extend({ score: z.number().nullable(), adjustments: adjustmentsSchema }))
    .optional()
    .describe("The members who were adjusted alone. For them, these take the place of the team's."),
  marks: marksSchema.optional().describe("What was marked by hand. It counts in score and maxScore."),
  parts: z.array(partResultSchema),
  tests: z.array(testResultSchema).describe("The twelve, then those of the extension that counts."),
  findings: z.array(findingSchema).optional().describe("One for each bug. The one to mend first comes first."),
  sourceDigest: z.string().optional().describe("Names the version of the code that was graded."),
  testsDigest: z.string().optional().describe("Names the version of the student's own tests, when those earn points."),
});

export const resultsSchema = z.object({
  version: z.literal(RESULTS_VERSION),
  course: z.object({ name: z.string(), assignment: z.string(), term: z.string().optional() }),
  feedback: feedbackLevelSchema.describe("How much students see of hidden cases."),
  seed: z.number(),
  isolation: z.string().describe("The isolation that was in force."),
  warnings: z.array(z.string()).describe("For the instructor, about the run as a whole."),
  submissions: z.array(submissionResultSchema),
});

export type FeedbackLevel = z.infer<typeof feedbackLevelSchema>;
export type Student = z.infer<typeof studentSchema>;
export type Member = z.infer<typeof memberSchema>;
export type HandIn = z.infer<typeof handInSchema>;
export type Failure = z.infer<typeof failureSchema>;
export type TestResult = z.infer<typeof testResultSchema>;
export type PartResult = z.infer<typeof partResultSchema>;
export type SubmissionResult = z.infer<typeof submissionResultSchema>;
export type Results = z.infer<typeof resultsSchema>;
