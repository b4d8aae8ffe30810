import { bytes } from "../../../engine/judge/data.js";
import { BLOCK_SIZE, ENTRY_SIZE } from "../../../skeleton/base/index.js";
import type { Draw } from "./draw.js";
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
