import { expect, it } from "vitest";
import * as model from "../../solution/extensions/journal.js";
import * as stub from "../../../skeleton/extensions/journal.js";
import { JOURNAL_SIZE, MOST_LOGGED } from "../../../tests/extensions/journal/host/write-log.js";
import { part } from "../../../tests/extensions/journal/part.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { losses, passesOf } from "../../../grader/grade/run/solutions.fixture.js";
import { applyEdits } from "../../../grader/calibrate/apply-edits.js";
import { scoreBy } from "../../../grader/calibrate/finding-figures.js";
import { loadLibrary } from "../../../grader/calibrate/library.js";
import { checkExtension } from "../extension-grades.fixture.js";

const sourceOf = ({ correct }, name) => correct.find((one) => one.name === `correct/${name}.ts`).source;
const partOnes = await loadLibrary(BASE_PART);
const [restless, scribbling] = ["restless", "scribbling"].map((name) => sourceOf(partOnes, name));

// These two change more bytes than the journal holds, and the model answer notes every byte that changed.
const dueLosses = (source) =>
  source === scribbling ? Object.keys(part.weights) : source === restless ? ["journal-store"] : [];
const { reference, judge, page, outcomeOf, firstFailureOf } = await checkExtension(part, ["recover"], dueLosses);

it.each([
  ["moves its files", restless],
  ["overwrites the bytes that mean nothing", scribbling],
])("another design gets full marks on a part one that %s", async (_, partOne) => {
  const source = sourceOf(await loadLibrary(part), "ordering-and-intentions");
  expect(losses(await judge(source, partOne))).toEqual([]);
});

it("a recover that prints the journal each time is not taken for a flood, however often it is run", async () => {
  const header = "static recover(device: Device): void {";
  const print = "console.log(device.read(device.journalStart, JOURNAL_SIZE).join(' '));";
  expect(losses(await judge(applyEdits(reference, [[header, header + print]])))).toEqual([]);
});

it("changes that go round the device's log pass no case with a power cut", async () => {
  const bare = `
    const { slice } = Uint8Array.prototype;
    let bare;
    Uint8Array.prototype.slice = function () { return (bare = this); };
    device.read(0, 0);
    Uint8Array.prototype.slice = slice;
    return bare.set(this.disk.bytes);`;
  const { tests } = await judge(applyEdits(reference, [["if (changes.length === 0) return;", bare]]));
  const passing = tests.filter((test) => passesOf(test) > 0).map(({ name }) => name);
  expect(passing).toEqual(["journal-store"]);
});

it("the stub, the model answer, the tests and the page agree on the sizes", () => {
  expect([stub.JOURNAL_SIZE, model.JOURNAL_SIZE]).toEqual([JOURNAL_SIZE, JOURNAL_SIZE]);
  expect(page).toContain(`journal: ${JOURNAL_SIZE} bytes`);
  expect(page).toContain(`${MOST_LOGGED.toLocaleString("en-US")} writes`);
});

it.each([
  ["there is no journal", "create", "J3", "what is in the journal when"],
  ["the journal is never replayed", "recover", "J3", "a call was under way"],
  ["a call clears the journal too early", "create", "J3", "while the files are half changed"],
  ["recover clears the journal too early", "recover", "J7", "while recover changes the files"],
  ["recover replays only the first record", "recover", "J3", "where it belongs"],
  ["recover never clears the journal", "recover", "J9", "after a recovery"],
])("when %s, the one finding names %s and %s", async (bug, operation, rule, hint) => {
  const { findings } = await outcomeOf(bug);
  expect(findings).toMatchObject([{ operation, rule, hint: expect.stringContaining(hint) }]);
});

it.each([
  ["there is no journal", 15],
  ["the mark comes before the records", 65],
])("when %s, the score by rules is at most %d of 100", async (bug, most) => {
  expect(scoreBy("rules", part, await outcomeOf(bug))).toBeLessThanOrEqual(most);
});

it.each([
  ["a record has one byte for its length", /^(write|copy)$/, "wide enough"],
  ["recover reads a length as one byte", /^recover$/, "as wide as it was written"],
])("when %s, the side that lost the high bytes is blamed", async (bug, operation, hint) => {
  const { findings } = await outcomeOf(bug);
  expect(findings).toMatchObject([
    { operation: expect.stringMatching(operation), hint: expect.stringContaining(hint) },
  ]);
});

it("a write that returns nothing is charged for that alone", async () => {
  const { ledger } = await outcomeOf("write returns nothing");
  expect([ledger.unearned, ledger.charges.map(({ rule }) => rule)]).toEqual([[], ["T2"]]);
});

it("a failure names the call, the write, the byte, and what was found", async () => {
  const { reason } = await firstFailureOf("rename goes round the journal");
  expect(reason).toMatch(
    /^the power went during rename, in write 1 of 1, after \d of its 12288 bytes \(to entry 0\)$/m,
  );
  expect(reason).toMatch(/old +"notes" of 5 bytes.*\n +new +"diary" of 5 bytes.*\n +found +"di\w+s" of 5 bytes/);
});
