import { describe, expect, it } from "vitest";
import type { Value } from "../../engine/host/protocol.js";
import { noise } from "../../engine/judge/data.js";
import { flatLayout } from "../../tests/part-one/flat/flat-layout.js";
import { seededRandom } from "../../engine/seeded-random.js";
import { CallChecker } from "../../engine/judge/checker/call-checker.js";
import { NO_MODEL } from "../../engine/judge/checker/model.js";
import { PART_ONE } from "../../tests/part-one/model.js";
import { Session } from "../../engine/judge/session.js";
import { hostOf, LIBRARY } from "./calibration.fixture.js";
import { editedSolution, firstIn, OVERWRITE_GROWS } from "../materials/kit/kit.fixture.js";

const NAMES = ["a", "a", "b", "b", "A", "c", "d", "fifteenLetters1", "sixteenLetters12", "", "***", "a_b", "é"];
const COUNTS = [0, 1, 1, 3, 3, 20, 500, 1024, 1025, -1, 1.5, NaN];
const FIVE_ENTRIES = 5300;

/** What the checker says of a long run of random calls, and every code that was refused with. */
async function playRandomly(source: string, model = PART_ONE): Promise<{ complaints: string[]; codes: Set<string> }> {
  const session = new Session(await hostOf(source), FIVE_ENTRIES, 1);
  const disk = session.addDisk();
  flatLayout.prepare(disk, {}, {});
  const checker = new CallChecker(session, disk, { layout: flatLayout, model, isFormatted: true });
  const checkedSteps = [checker.construct()];

  const random = seededRandom(1);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)] as Item;
  const handedOut: Value[] = [];
  const fd = (): Value => pick([-1, 0, 1.5, ...handedOut.slice(-12)]);
  const transfer = (): Value[] => [fd(), noise(pick([3, 1100, 1100]), checkedSteps.length), pick(COUNTS)];
  const oneName = (): Value[] => [pick(NAMES)];
  const twoNames = (): Value[] => [pick(NAMES), pick(NAMES)];
  const calls = Object.entries({
    ...{ create: oneName, remove: oneName, open: oneName, rename: twoNames, copy: twoNames },
    ...{ list: () => [], close: () => [fd()], read: transfer, write: transfer },
  });
  // Chance alone seldom fills the table of descriptors.
  for (const operation of ["create", ...Array<string>(17).fill("open")])
    checkedSteps.push(checker.call(operation, ["c"]));
  for (let index = 0; index < 1500; index++) {
    const [operation, makeArgs] = index % 750 === 0 ? ["format", () => []] : pick(calls);
    const checked = checker.call(operation, makeArgs());
    if (operation === "open" && checked.step.outcome?.kind === "returned") handedOut.push(checked.step.outcome.value);
    checkedSteps.push(checked);
  }
  return {
    complaints: checkedSteps.flatMap(({ violation }) => violation?.message ?? []),
    codes: new Set(checkedSteps.flatMap(({ step: { outcome } }) => (outcome?.kind === "refused" ? outcome.code : []))),
  };
}

const edited = (edit: readonly [string, string]): string => editedSolution(edit)["file-system.ts"] ?? "";

describe("the call checker", () => {
  it.each(LIBRARY.correct)("finds no fault with $name, which meets all nine refusals", async ({ source }) => {
    const { complaints, codes } = await playRandomly(source);
    expect(complaints).toEqual([]);
    expect(codes.size).toBe(9);
  });

  it.each([
    ["a wrong size", OVERWRITE_GROWS, /expected the size of/],
    ["a missing refusal", ["this.#isOpen(index)", "false"], /refuse with EBUSY, but it went ahead/],
    ["a wrong code", ['"ERANGE"', '"EFBIG"'], /ERANGE, but the code was EFBIG/],
    ["a needless refusal", ["end > entry.size", "end >= entry.size"], /expected read to go ahead/],
    ["wrong bytes", ["entry.start + handle.position, entry.start + end", "0, count"], /read gave other bytes/],
    ["a wrong listing", ["${entry.size}", "${entry.start}"], /the listing gives/],
    ["a descriptor that is open", ["while (this.#handles.has(fd)) fd++;", ""], /descriptor that is not open/],
    ["a file that stays", firstIn("format", "return;"), /expected every entry to be free/],
    ["a change to another file", firstIn("list", "this.disk.entry(0).size = 0;"), /list to change no file/],
  ] as const)("finds %s", async (_, edit, reason) => {
    expect((await playRandomly(edited(edit))).complaints[0]).toMatch(reason);
  });

  it("with no model, expects only that a refusal changes nothing", async () => {
    expect((await playRandomly(edited(OVERWRITE_GROWS), NO_MODEL)).complaints).toEqual([]);
    const { complaints } = await playRandomly(edited(firstIn("close", "this.disk.entry(0).size = 0;")), NO_MODEL);
    expect(complaints[0]).toMatch(/expected a refusal to change nothing, but the size of/);
  });
});
