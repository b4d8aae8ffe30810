import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { parse } from "csv-parse/sync";
import { expect, it, onTestFinished, vi } from "vitest";
import { versionOf } from "../grade/marks/mark.js";
import { main, term } from "../grade/term.fixture.js";
import { openResults } from "../outputs/record/open-results.js";
import { digestOf } from "../support/digest.js";

vi.mock("../grade/run/saved-judge.js", () => import("../grade/term.fixture.js"));

const RUBRIC = "rubric: { Style: { points: 10 }, Report: { points: 10 } }\n";
const IDS = ["1", "2", "3", "4", "5", "6"];
const handIn = (id) => ({ [`student_${id}_10${id}_file-system.ts`]: main(9) });

it("two markers mark one class while it is regraded and added to, and nothing is lost", async () => {
  const { grade, add, put, write, read, spifs, out } = term(RUBRIC, { first: Object.assign({}, ...IDS.map(handIn)) });
  const { submissions } = await grade(["first"]);
  const servers = Object.entries({ tess: "Style", uma: "Report" }).map(([marker, part]) => {
    const server = spifs(["review", "--marker", marker, "--port", "0"]);
    onTestFinished(() => void server.kill("SIGKILL"));
    return { server, part, url: once(server.stdout, "data").then(([text]) => /http\S+/.exec(String(text))[0]) };
  });

  const late = [];
  for (const submission of submissions) {
    const { id } = submission;
    const mark = async ({ url, part }) => {
      const student = { student: digestOf(id, 12), version: versionOf(submission) };
      const body = JSON.stringify({ id: randomUUID(), ...student, action: "add", part, points: id });
      expect((await fetch(`${await url}change`, { method: "POST", body })).status).toBe(200);
    };
    await Promise.all(servers.map(({ url }) => url));
    // Another seed stands for changed tests, which take 10 points from everyone.
    if (id === "3") write("course.yaml", `${RUBRIC}seed: 1\n`);
    late.push(`7${id}`, `8${id}`);
    const batches = late.slice(-2).map((lateId) => (put(lateId, handIn(lateId)), add([lateId])));
    await Promise.all([...servers.map(mark), ...batches]);
  }
  for (const { server } of servers) server.kill("SIGINT");
  expect((await Promise.all(servers.map(({ server }) => server))).map(({ stderr }) => stderr)).toEqual(["", ""]);

  const expected = [...IDS.map((id) => [id, 80 + 2 * id]), ...late.toSorted().map((id) => [id, null])];
  const byId = (rows) => rows.sort(([a], [b]) => a - b);
  expect(byId(openResults(out).results.submissions.map(({ id, score }) => [id, score]))).toEqual(expected);
  const rows = parse(read("spifs-results/scores.csv"), { columns: true, bom: true });
  expect(byId(rows.map(({ id, score }) => [id, score === "" ? null : +score]))).toEqual(expected);
});
