import { DateTime } from "luxon";
import type { z } from "zod";
import { UserError } from "../support/user-error.js";
import type { Course } from "./course.js";
import { type KeyPath, type Problem, readCourseYaml } from "./read-yaml.js";
import { COURSE_FILE_SHAPE, courseFileSchema, type Shape, shapeOf } from "./schema.js";
import { closest } from "./suggest.js";

/** The course that a file's text describes. One UserError lists everything that is wrong with it. */
export function parseCourse(text: string, fileName: string): Course {
  const yaml = readCourseYaml(text);
  const parsed = courseFileSchema.safeParse(yaml.data, { error: explainIssue });
  const issues = [...(parsed.error?.issues ?? []), ...missingTimeZone(yaml.data)];
  const problems = [
    ...yaml.problems,
    ...issues.map(({ path, message }) => ({ line: yaml.lineOf(path), path, message })),
  ];
  if (!parsed.success || problems.length > 0) throw new UserError(listProblems(problems, fileName));

  const { due, timeZone } = parsed.data;
  if (due === undefined) return parsed.data;
  return { ...parsed.data, due: DateTime.fromISO(due, { zone: timeZone }).toFormat("yyyy-MM-dd'T'HH:mm:ssZZ") };
}

// Checked apart from the schema, which would hold it back until every other mistake was mended.
function missingTimeZone(data: unknown): Omit<Problem, "line">[] {
  if (typeof data !== "object" || data === null || !("due" in data) || "timeZone" in data) return [];
  return [{ path: ["due"], message: 'It needs a time zone. Add a line such as "timeZone: America/New_York".' }];
}

function listProblems(problems: Problem[], fileName: string): string {
  const lines = problems
    .toSorted((a, b) => a.line - b.line)
    .map(({ line, path, message }) => `${fileName}, line ${line}${formatPath(path)}: ${message}`);
  return [...new Set(lines)].join("\n");
}

function formatPath(path: KeyPath): string {
  const keys = path.filter((key) => typeof key === "string");
  return keys.length > 0 ? `, ${keys.join(".")}` : "";
}

/** Zod's complaint about a value in course.yaml, as what was found and what to write. */
function explainIssue(issue: z.core.$ZodRawIssue): string {
  const shape = (issue.path ?? []).reduce<Shape>((parent, key) => shapeOf(parent, key) ?? {}, COURSE_FILE_SHAPE);
  const meant = typeof issue.input === "string" && shape.enum && closest(issue.input, shape.enum.map(String));
  return `${describeFound(issue.input)}. ${meant ? `Did you mean ${meant}?` : `Write ${describeWanted(shape)}.`}`;
}

function describeFound(value: unknown): string {
  if (value === undefined) return "It is missing";
  if (value === null || value === "") return "It is empty";
  if (Array.isArray(value)) return "It cannot be a list";
  if (typeof value === "object") return "It cannot hold keys";
  return `It cannot be ${typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value)}`;
}

function describeWanted(shape: Shape): string {
  if (shape.enum) return `one of ${shape.enum.join(", ")}`;
  switch (shape.type) {
    case "number":
      return `a number from ${shape.minimum} to ${shape.maximum}, with a point before any decimals`;
    case "integer":
      return `a whole number from ${shape.minimum} to ${shape.maximum}`;
    case "boolean":
      return "true or false";
    case "string":
      return "some text, in quotes if it holds a colon or starts with a symbol";
    case "array":
      return 'a list, each item on its own line after "- "';
    case "object": {
      const keys = shape.properties ? ` (${Object.keys(shape.properties).join(", ")})` : "";
      return `its keys${keys} one to a line, each followed by a colon and a space`;
    }
    default:
      return "a list such as [16KiB, 4MiB]";
  }
}
