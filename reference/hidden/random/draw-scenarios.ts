import fc, { type Arbitrary } from "fast-check";
import type { Placement } from "../../../engine/judge/layout.js";
import { BLOCK_SIZE } from "../../../skeleton/base/index.js";

/** Few, so that moves meet, and alike, so that loose comparisons show. They cannot fill the smallest disk. */
const NAMES = ["q", "Q", "q0", "log", "logs", "Zz9", "0", "fourteenChars4", "fourteenChars45", "toString"];
const BAD_NAMES = ["", "*", "***************", "fourteenChars456", "log\0", "lo g", "q_", "ű", "log\n"];

/** Entries near both ends, all of which the smallest disk has. */
const ENTRIES = [0, 1, 2, 3, 4, 5, 6, -6, -5, -4, -3, -2, -1];
const SLOTS = 3;

/** Bytes that `noise` can make again, which keeps a printed test short. */
interface Noise {
  length: number;
  seed: number;
}

/** A count, said in terms of the room that is left, so that it lands on a boundary whatever came before. */
export type Amount = "all" | "one too many" | "past the buffer" | { upTo: number } | { bad: number };

/** Descriptors are kept in numbered slots. A move on a slot that was never filled is skipped. */
export type DrawnCall =
  | { operation: "format" | "list" | "remount" }
  | { operation: "create" | "remove"; name: string }
  | { operation: "rename" | "copy"; from: string; to: string }
  | { operation: "open"; name: string; slot: number }
  | { operation: "close"; slot: number }
  | { operation: "read" | "write"; slot: number; amount: Amount; seed: number };

type Operation = DrawnCall["operation"];

/** A disk to start from, and moves to make on it. It means the same at every disk size. */
export interface Scenario {
  files: Record<string, Noise>;
  placement: Placement;
  moves: DrawnCall[];
}

export interface Recipe {
  /** How often each operation is drawn. */
  mix: Partial<Record<Operation, number>>;
  scenarios: number;
  moves: number;
  /** Whether every scenario starts on a nearly full disk, or just some. */
  crowded?: "always" | "never";
}

/** The same seed always gives the same scenarios. Marks rest on them, so what is drawn must not change. */
export function drawScenarios(recipe: Recipe, seed: number): Scenario[] {
  return fc.sample(scenario(recipe), { seed, numRuns: recipe.scenarios, unbiased: true });
}

function scenario({ mix, moves, crowded }: Recipe): Arbitrary<Scenario> {
  const disk = fc.record({
    names: fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 6 }),
    entries: fc.shuffledSubarray(ENTRIES, { minLength: ENTRIES.length }),
    lengths: fc.array(fileLength(), { minLength: NAMES.length, maxLength: NAMES.length }),
    freeCount: fc.integer({ min: 0, max: 3 }),
    isCrowded: crowded === undefined ? fc.boolean() : fc.constant(crowded === "always"),
    junkAfterNames: fc.boolean(),
  });
  return disk.chain(({ names, entries, lengths, freeCount, isCrowded, junkAfterNames }) => {
    const files = Object.fromEntries(names.map((name, seed) => [name, { length: lengths[seed] ?? 0, seed }]));
    const at = Object.fromEntries(names.map((name, index) => [name, entries[index] ?? 0]));
    const onlyFree = entries.slice(names.length, names.length + freeCount);
    const placement = { at, ...(isCrowded && { onlyFree }), ...(junkAfterNames && { junkAfterNames }) };
    const opening: DrawnCall[] = mix.open
      ? names.slice(0, SLOTS).map((name, slot) => ({ operation: "open", name, slot }))
      : [];
    const choices = Object.entries(mix).map(([name, weight]) => ({
      weight,
      arbitrary: move(name as Operation, names),
    }));
    const drawn = fc.array(fc.oneof(...choices), { minLength: moves, maxLength: moves });
    return drawn.map((rest) => ({ files, placement, moves: [...opening, ...rest] }));
  });
}

function move(operation: Operation, present: string[]): Arbitrary<DrawnCall> {
  const slot = fc.nat(SLOTS - 1);
  const oldName = mostly(fc.constantFrom(...present), newName());
  switch (operation) {
    case "create":
      return fc.record({ operation: fc.constant(operation), name: newName() });
    case "remove":
      return fc.record({ operation: fc.constant(operation), name: oldName });
    case "rename":
    case "copy":
      return fc.record({ operation: fc.constant(operation), from: oldName, to: newName() });
    case "open":
      return fc.record({ operation: fc.constant(operation), name: oldName, slot });
    case "close":
      return fc.record({ operation: fc.constant(operation), slot });
    case "read":
    case "write":
      return fc.record({ operation: fc.constant(operation), slot, amount: amount(), seed: fc.nat(999) });
    default:
      return fc.constant({ operation });
  }
}

function newName(): Arbitrary<string> {
  return mostly(fc.constantFrom(...NAMES), fc.constantFrom(...BAD_NAMES));
}

function fileLength(): Arbitrary<number> {
  return mostly(fc.integer({ min: 1, max: 40 }), fc.constantFrom(0, 255, 256, 600, BLOCK_SIZE - 1, BLOCK_SIZE));
}

function amount(): Arbitrary<Amount> {
  const odd = fc.constantFrom<Amount>(
    "all",
    "one too many",
    "past the buffer",
    { bad: -2 },
    { bad: 0.5 },
    { bad: NaN },
  );
  return mostly(fc.record({ upTo: fc.nat(12) }), odd);
}

function mostly<Item>(usual: Arbitrary<Item>, rare: Arbitrary<Item>): Arbitrary<Item> {
  return fc.oneof({ weight: 3, arbitrary: usual }, { weight: 1, arbitrary: rare });
}
