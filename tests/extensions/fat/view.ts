import { countOf } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, type Panel, type PanelRow, type View } from "../../../engine/view.js";
import { checkTable, type ChainedFile, type OnFlaw } from "./check-table.js";
import { END, FREE, readSlots, showBlocks, tableBlocks } from "./fat-format.js";

const TABLE = "(table)";
/** A larger table is shown without the slots that say nothing. */
const MOST_SLOTS_IN_FULL = 16;

export const VIEW: View = {
  commands: { freeBlocks: { usage: "", summary: "show how many blocks your code says are free" } },
  panels: {
    fat: { title: "Allocation table", summary: "show the table's slots", draw: ofDisk(drawTable) },
    chains: { title: "Chains", summary: "show each file's blocks, in order", draw: ofDisk(drawChains) },
  },
  owners,
};

/** What the judge finds, with the first problem of each file (by name) and of each slot (by number). */
function survey(disk: TestDisk): { files: ChainedFile[]; problems: Map<string | number | undefined, string> } {
  const problems = new Map<string | number | undefined, string>();
  const onFlaw: OnFlaw = ({ message }, { file, slots = [] }) => {
    for (const place of [file, ...slots]) if (!problems.has(place)) problems.set(place, message);
  };
  return { files: checkTable(disk, { onFlaw }), problems };
}

function owners(disk: TestDisk, files: ChainedFile[] = survey(disk).files): [number, string][] {
  return [
    ...Array.from({ length: tableBlocks(disk) }, (_, block): [number, string] => [block, TABLE]),
    ...files.flatMap(({ name, chain }) => chain.map((block): [number, string] => [block, name])),
  ];
}

function drawTable(disk: TestDisk): Panel {
  const { files, problems } = survey(disk);
  const slots = readSlots(disk);
  const names = slots.map((): string[] => []);
  for (const [block, owner] of owners(disk, files)) names[block]?.push(owner);
  const rows = slots.flatMap((slot, block): PanelRow[] => {
    const own = names[block] ?? [];
    const problem = problems.get(block);
    if (slots.length > MOST_SLOTS_IN_FULL && !problem && (slot === FREE || own[0] === TABLE)) return [];
    return [{ cells: [block, slot === FREE ? "FREE" : slot === END ? "END" : `→ ${slot}`, own.join(", ")], problem }];
  });
  const free = slots.filter((slot) => slot === FREE).length;
  return { remark: `${free} of ${countOf(slots.length, "block")} free`, columns: ["block", "slot", "owner"], rows };
}

function drawChains(disk: TestDisk): Panel {
  const { files, problems } = survey(disk);
  const rows = files.map(({ name, size, chain }) => ({
    cells: [name, size, chain.length, showBlocks(chain, " → ") || "none"],
    problem: problems.get(name),
  }));
  return { remark: countOf(rows.length, "file"), columns: ["file", "size", "blocks", "chain"], rows };
}
