import { formatSize } from "../../../engine/disk-size.js";
import { bugsForFullMarks, OWN_DISK_SIZE, OWN_LIMITS } from "../../../engine/own-tests/limits.js";
import type { Facts } from "../../../handouts/facts.js";
import { GRADED_BUGS } from "../../../reference/own-tests/bugs.js";
import { CORRECT_SOLUTIONS } from "../../../reference/own-tests/solutions.js";
import type { Course } from "../../course/course.js";
import { roundPoints } from "../../support/round-points.js";

export function ownTestsFacts({ ownTests, limits }: Course, partOnePoints: number): Facts["ownTests"] {
  if (ownTests === undefined) return null;
  const { files, cases, callsInACase, calls, bytesInACase, stops } = OWN_LIMITS;
  return {
    points: ownTests.points,
    pointsWithPartOne: roundPoints(partOnePoints + ownTests.points),
    bugs: GRADED_BUGS.length,
    needed: bugsForFullMarks(GRADED_BUGS.length),
    solutions: CORRECT_SOLUTIONS.length,
    diskSize: formatSize(OWN_DISK_SIZE),
    limits: {
      files,
      cases,
      callsInACase,
      calls,
      stops,
      bytesInACase: formatSize(bytesInACase),
      seconds: limits.caseSeconds,
    },
  };
}
