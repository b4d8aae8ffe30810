import { createHash } from "node:crypto";
import { bytes } from "../../../engine/judge/data.js";
import { seededRandom } from "../../../engine/seeded-random.js";
import { BLOCK_SIZE, ENTRY_SIZE } from "../../../skeleton/base/index.js";
import { FD, type Call, type Scenario } from "./experiment.js";

/** Few enough to print the whole directory. */
const ENTRIES = [0, 1, 2, 3];
const NAMES = ["memo", "draft", "poem", "recipe", "agenda", "sketch", "tally", "letter", "score", "map"];
const WORDS = ["harbour", "lantern", "thimble", "orchard", "compass", "juniper", "monsoon", "saffron", "glacier"];

/** Calls whose results show this solution's own choices: which entry, which descriptor, which check comes first. */
export function drawScenarios(draw: Draw): Scenario[] {
  const [first = "", second = "", fresh = "", missing = ""] = draw.shuffled(NAMES);
  const [text = "", other = "", added = ""] = draw.shuffled(WORDS);
  const [firstEntry = 0, secondEntry = 0] = draw.shuffled(ENTRIES);
  const disk = {
    diskSize: ENTRIES.length * (ENTRY_SIZE + BLOCK_SIZE),
    files: { [first]: text, [second]: other.slice(0, draw.between(3, 6)) },
    at: { [first]: firstEntry, [second]: secondEntry },
  };
  const [skipped, count] = [draw.between(2, 5), draw.between(2, 5)];
  const open: Call = ["open", first];
  const read = (length: number): Call => ["read", FD, new Uint8Array(5), length];
  const calls: Call[][] = [
    [["create", fresh]],
    [["copy", first, fresh]],
    [["remove", first]],
    [["rename", second, fresh]],
    [open, read(skipped), ["write", FD, bytes(added), count]],
    [open, read(skipped), read(count)],
    [open, ["open", second], ["close", FD], ["open", second]],
    [["list"]],
    [["rename", missing, `${fresh}!`]],
    [["copy", missing, second]],
    [open, ["close", FD], read(6)],
  ];
  return draw.shuffled(calls).map((some) => ({ ...disk, calls: some }));
}

/** One student's random choices. The same seed and id give the same ones, whoever else is in the class. */
export class Draw {
  readonly #random: () => number;

  constructor(seed: number, id: string) {
    this.#random = seededRandom(createHash("sha256").update(`${seed}\n${id}`).digest().readInt32LE());
  }

  between(lowest: number, highest: number): number {
    return lowest + Math.floor(this.#random() * (highest - lowest + 1));
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const ranked = items.map((item) => ({ item, rank: this.#random() }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  }
}
