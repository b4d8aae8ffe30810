import { BaseTest, grade, UserError } from "spifs";

const steps = [];
const { results, paths, counts } = await grade(["class"], {
  out: "graded",
  config: "course.yaml",
  jobs: 2,
  onProgress: (done, total) => steps.push([done, total]),
});
const mistake = await grade(["nowhere"], { out: "unused" }).catch((error) => error);

class Digits extends BaseTest {
  name = "create";
  define() {
    this.case("a name may be all digits", () => this.mount().create("2026"));
  }
}

console.log(
  JSON.stringify({
    scores: results.submissions.map(({ id, score, maxScore }) => `${id}: ${score}/${maxScore}`),
    paths: [paths.results, paths.scores, paths.classReport].map((path) => path.split(/[\\/]/).slice(-2).join("/")),
    counts: [counts.judged, counts.reused],
    lastStep: steps.at(-1),
    isUserError: mistake instanceof UserError,
    cases: new Digits().cases.map(({ title }) => title),
  }),
);
