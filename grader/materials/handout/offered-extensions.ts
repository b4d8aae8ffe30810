import type { Part } from "../../../engine/part.js";
import type { Course } from "../../course/course.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";

/** The extensions that the handout describes and the kit holds. */
export function offeredExtensions({ partTwo }: Course): Part[] {
  return partTwo.mode === "off" ? [] : EXTENSIONS.filter(({ name }) => partTwo.offered.includes(name));
}
