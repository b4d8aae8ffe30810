import type { z } from "zod";
import { COURSE_FILE_SHAPE, type Shape, shapeOf } from "./schema.js";
import { closest } from "./suggest.js";

/** Zod's complaint about a value in course.yaml, as what was found and what to write. */
export function explainIssue(issue: z.core.$ZodRawIssue): string {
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
