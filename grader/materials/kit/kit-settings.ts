import { LARGEST_USUAL_DISK } from "../../../engine/judge/plan.js";
import type { Part } from "../../../engine/part.js";
import { readSourceFiles } from "../../../engine/source-files.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import type { Course } from "../../course/course.js";
import { discoverTests, titlesByTest } from "../../course/parts/discover.js";
import { publicTestDigests } from "../../course/parts/read-sources.js";
import { stubDigest } from "../../course/parts/started-extensions.js";
import { projectPath } from "../../support/project-path.js";
import type { KitSettings } from "./tools/settings.js";

/** The little that the kit needs of the course file. Names, seeds and penalties stay with the instructor. */
export async function kitSettings(course: Course, extensions: readonly Part[]): Promise<KitSettings> {
  // A student's computer is spared the course's larger disks.
  const modestSizes = course.sizes?.filter((size) => size <= LARGEST_USUAL_DISK);
  const tests = (await Promise.all([BASE_PART, ...extensions].map((part) => discoverTests(part)))).flat();
  return {
    weights: course.weights,
    scoring: course.scoring,
    prices: course.prices,
    sizes: modestSizes?.length ? modestSizes : undefined,
    limits: course.limits,
    // An extension that has not been started is left out of the public score.
    partTwo: { mode: "optional", points: course.partTwo.points },
    stubDigests: Object.fromEntries(extensions.map((part) => [part.name, stubDigest(part)])),
    publicCases: titlesByTest(tests),
    ownTests: course.ownTests,
    publicTestDigests: course.ownTests && publicTestDigests(),
    base: readSourceFiles(projectPath("skeleton/base")),
  };
}
