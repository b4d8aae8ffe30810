import { expect, it, onTestFinished } from "vitest";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { buildProgram } from "../../build/build-program.js";
import { inThread } from "../../sandbox/thread.js";
import { fail } from "../case-failure.js";
import { flatLayout } from "../../../tests/part-one/flat/flat-layout.js";
import { filesWith } from "../judge.fixture.js";
import { PART_ONE } from "../../../tests/part-one/model.js";
import { Session } from "../session.js";
import { CallChecker } from "./call-checker.js";

const read = (fd, count) => ["read", fd, new Uint8Array(count), count];

/** The rule that each call breaks, or "-", as the shell would judge it. */
async function rulesBrokenBy(bug, calls, model = PART_ONE) {
  const host = await inThread(await buildProgram(BASE_PART, filesWith(bug)), {});
  onTestFinished(() => host.close());
  const session = new Session(host, 16384, 1);
  const disk = session.addDisk();
  flatLayout.prepare(disk, { notes: "hello", todo: "milk" }, {});
  const checker = new CallChecker(session, disk, {
    layout: flatLayout,
    model,
    isFormatted: true,
    outlastsViolations: true,
  });
  checker.construct();
  return calls.map(([name, ...args]) => checker.call(name, args).violation?.rule ?? "-").join(" ");
}

it.each([
  [
    "an open file is removed",
    [["open", "notes"], ["remove", "notes"], read(0, 9), read(0, 2), ["close", 0], read(0, 1)],
    "- X3 - - - -",
  ],
  [
    "an open file is removed",
    [
      ["open", "notes"],
      ["remove", "notes"],
      ["create", "new"],
      ["create", "notes"],
      ["write", 0, Uint8Array.of(1), 1],
    ],
    "- X3 - - -",
  ],
  ["a missing file is opened", [["open", "ghost"], read(0, 1)], "N2 -"],
  ["reads are short", [["open", "notes"], read(0, 9), read(0, 0), ["remove", "notes"]], "- R2 - -"],
  // Other descriptors, and a number that is opened anew, are judged as ever.
  [
    "reads are short",
    [["open", "notes"], ["open", "todo"], read(0, 9), read(1, 9), ["close", 0], ["open", "notes"], read(0, 9)],
    "- - R2 R2 - - R2",
  ],
])("when %s, what follows from it is not blamed (%#)", async (bug, calls, rules) => {
  expect(await rulesBrokenBy(bug, calls)).toBe(rules);
});

it("a wrong count waits for the checks that an extension adds", async () => {
  const check = { rule: "J5", when: ({ operation }) => operation === "read", run: () => fail("wrong-file", "torn") };
  const calls = [["open", "notes"], read(0, 1)];
  expect(await rulesBrokenBy("read returns 0", calls)).toBe("- T2");
  expect(await rulesBrokenBy("read returns 0", calls, { ...PART_ONE, afterEachCall: [check] })).toBe("- J5");
});
