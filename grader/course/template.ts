import { stringify } from "yaml";
import { DEFAULT_SIZES, formatSize } from "../../engine/disk-size.js";
import { defaultCourse } from "./load-course.js";
import { COURSE_FILE_SHAPE, type Shape, shapeOf } from "./schema.js";

const HEADING = `# Settings for spifs, which reads this file from the folder that it runs in, or from --config.
# Every key may be left out. To use an example, remove the "# " before it.`;

const RUBRIC_EXAMPLE = `
  Style:
    points: 10
    items:
      names: { points: -2, text: Names do not say what things are. }
      repeats: { points: -3, text: The same code is written out more than once. }
  Check-off:
    points: 5`;

const STUDENTS_EXAMPLE = `
  ada@example.edu:
    extraDays: 2
  "4411":
    daysLate: 1
  ghopper:
    handedIn: 2026-09-22 14:30
    adjustments:
      - points: -5
        reason: The report was missing.
  aturing:
    adjustments:
      - score: 85
        reason: Graded by hand from a .rar archive.`;

/** The commented course.yaml that `spifs init` writes. Keys and comments come from the schema. */
export function courseTemplate(): string {
  const { partTwo, ...course } = defaultCourse();
  const values = { ...course, scoring: "findings", partTwo: { ...partTwo, mode: "required" } };
  const examples = {
    term: " Fall 2026",
    instructor: " Your name",
    contact: " os-staff@example.edu",
    handIn: " Zip your skeleton folder and upload it to the course site.",
    handoutTemplates: " my-sections",
    released: " 2026-09-14",
    due: " 2026-09-21 23:59",
    timeZone: " America/New_York",
    offered: ` [${partTwo.offered.join(", ")}]`,
    sizes: ` [${DEFAULT_SIZES.map((size) => formatSize(size).replaceAll(",", "")).join(", ")}]`,
    ownTests: "\n  points: 10",
    daysIfTimeUnknown: " 1",
    rubric: RUBRIC_EXAMPLE,
    students: STUDENTS_EXAMPLE,
  };
  return `${[HEADING, ...writeKeys(COURSE_FILE_SHAPE, values, examples)].join("\n\n")}\n`;
}

/** One block of lines for each key. A key that has an example is commented out. */
function writeKeys(parent: Shape, values: object, examples: Record<string, string>): string[] {
  return Object.keys(parent.properties ?? {}).map((key) => {
    const shape = shapeOf(parent, key) ?? {};
    const value: unknown = Reflect.get(values, key);
    const comment = shape.description ? `# ${shape.description}\n` : "";
    if (Object.hasOwn(examples, key)) return comment + `${key}:${examples[key]}`.replace(/^/gm, "# ");
    if (typeof value !== "object" || value === null) return comment + stringify({ [key]: value }).trimEnd();
    return `${comment}${key}:\n${writeKeys(shape, value, examples).join("\n").replace(/^/gm, "  ")}`;
  });
}
