import { stripVTControlCharacters } from "node:util";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import type { SubmissionResult } from "../../results/schema.js";
import * as made from "./results.fixture.js";
import { renderTerminal } from "./terminal.js";

const { failure, graded, HOSTILE, resultsOf, secretFailure, stub, unbuilt, waiting, withExtension } = made;
const render = (submissions: SubmissionResult[], width = 100): string =>
  renderTerminal(resultsOf(submissions), { colour: false, width });

describe("the terminal, for a class", () => {
  it("says where each student lost marks, then what needs review, and counts no review as a zero", () => {
    const late = { late: { days: 1, penalty: 10 }, score: 89.28 };
    const text = render([
      graded("ada"),
      graded("bea", { list: [failure()], write: [failure()] }, late),
      stub("cy"),
      unbuilt("di", "Expected ;"),
      waiting("ed", "It is a .rar archive."),
      waiting("flo", "The sandbox did not start.", { graderFault: true }),
    ]);
    expect(text).toBe(`Student      Score  Marks lost
ada        100/100
bea      89.28/100  write −0.48, list −0.24, late −10
cy           0/100  every test
di           0/100  does not build
ed          review
flo         review

4 of 6 submissions graded. Mean 47.32, median 44.64, 1 with full marks.

Needs review
  ed
    It is a .rar archive.
  flo
    The grader's fault, not the student's. The sandbox did not start.

Isolation: a separate process, inside bubblewrap
`);
  });

  it("leads with the rules that most students break, and names each student's findings", () => {
    const text = render([made.withFindings("ada"), graded("bea", {}, { findings: [made.finding()] })]);
    expect(text).toMatch(/^Students +Rule\n +2 +W4 +overwriting keeps the size\n +1 +R9 /);
    expect(text).toMatch(/^ada +88.6\/100 +W4 in write, R9 in read$/m);
  });

  it("names a rule once in a student's row, with each operation that broke it", () => {
    const findings = ["create", "copy", "create"].map((operation) => ({ ...made.finding(), rule: "G6", operation }));
    expect(render([graded("ada"), graded("bea", {}, { findings })])).toMatch(/^bea +100\/100 +G6 in create and copy$/m);
  });

  it("shows the parts separately", () => {
    const text = render([withExtension(graded("ada"), [failure()]), graded("bea")]);
    expect(text).toMatch(/^ada +124.4\/125 +100 +fat 24.4 +fat: chains −0.6$/m);
  });

  it.each([60, 80, 120])("fits %i columns, with long and wide names", (width) => {
    const long = graded("x".repeat(99), {}, { students: [{ name: "長".repeat(99) }] });
    const lines = render([...made.madeUpClass(20), long, withExtension(stub("s"))], width).split("\n");
    expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
  });
});

describe("the terminal, for one submission", () => {
  it("leads with findings, tells no case again, and accounts for the points", () => {
    const text = render([made.withFindings("ada")]);
    expect(text).toMatch(/^ada\n\n✗ write breaks rule W4[^]*npm run view -- write 3[^]*rule R9[^]*SECRET step/);
    expect(text).not.toContain("›");
    expect(text).toContain(`Points lost:
    −8.4  rule W4 is broken: it costs 70% of write
    −2.4  rule R9 is broken: it costs 20% of read
    −0.6  not checked: rule W6 in write, as other failures came first
`);
  });

  it("shows tests by disk sizes, and hidden failures in full", () => {
    const text = render([graded("ada", { read: [secretFailure({ sizes: [16_384] })] })]);
    expect(text).toMatch(/Test +16 KiB +100,000 bytes +4 MiB +Score/);
    expect(text).toMatch(/read +24\/25 ✗ +25\/25 ✓ +25\/25 ✓ +11.84\/12/);
    expect(text).toContain("    SECRET step\n  SECRET reason\n  at SECRET.ts:1\n");
    expect(text).toContain("Score: 99.84/100");
  });

  it("folds a stub's 300 cases into two groups", () => {
    const text = render([stub("ada")]);
    expect(text.match(/^[✗–] /gm)).toEqual(["✗ ", "– "]);
    expect(text).toContain("and 274 more cases where it is not implemented yet");
    expect(text).toContain("not checked: it needs open");
  });

  it("shows three groups for a test, and counts the rest", () => {
    const text = render([graded("ada", { read: [1, 2, 3, 4, 5].map((n) => failure({ reason: `cause ${n}` })) })]);
    expect(text.match(/cause \d/g)).toEqual(["cause 1", "cause 2", "cause 3"]);
    expect(text).toContain("and 2 more cases not shown (read)");
  });

  it("shows the compiler's message, or why there is no score", () => {
    expect(render([unbuilt("ada", "let x y\n      ^")])).toContain("    let x y\n          ^");
    expect(render([waiting("ada", "It is a .rar archive.")])).toMatch(/^(?!.*Score).*It is a .rar archive/s);
  });
});

describe.each([
  ["one submission", [made.hostile()]],
  ["a build error", [unbuilt("a", HOSTILE)]],
  ["a class", [made.hostile(), waiting(HOSTILE, HOSTILE)]],
])("the terminal, for hostile text in %s", (_, submissions) => {
  const results = resultsOf(submissions, { warnings: [HOSTILE] });
  const plain = renderTerminal(results, { colour: false, width: 100 });

  it("prints no character that a terminal obeys", () => {
    expect(plain.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
    expect(plain).toContain("\\u001b[2J\\u202eevil");
  });

  it("has the same layout in colour", () => {
    const coloured = renderTerminal(results, { colour: true, width: 100 });
    expect(coloured).not.toBe(plain);
    expect(stripVTControlCharacters(coloured)).toBe(plain);
  });
});
