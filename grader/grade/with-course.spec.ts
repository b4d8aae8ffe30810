import { expect, it, vi } from "vitest";
import { loadCourse } from "../course/load-course.js";
import { openResults } from "../outputs/record/open-results.js";
import { republish } from "./publish.js";
import { main, term } from "./term.fixture.js";

vi.mock("./run/saved-judge.js", () => import("./term.fixture.js"));

const worth = (points) => `ownTests: { points: ${points} }\n`;

it.each([
  ["", worth(10)],
  [worth(10), worth(20)],
  [worth(10), ""],
  [
    "scoring: cases\n",
    "scoring: rules\nseed: 7\nsizes: 32KiB\npartTwo: { mode: required }\nlimits: { caseSeconds: 9 }\n",
  ],
])("a class tested with %j is not said to be tested with %j until it is", async (first, edited) => {
  const { grade, out, write, at } = term(first, { class: { "ann/file-system.ts": main(9) } });
  await grade(["class"]);
  const tested = openResults(out).course;
  write("course.yaml", `${edited}feedback: scores\n`);
  await republish(out, await loadCourse(at("course.yaml")));
  expect(openResults(out).course).toEqual({ ...tested, feedback: "scores" });
});
