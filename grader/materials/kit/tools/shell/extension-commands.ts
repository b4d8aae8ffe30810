// The commands that an extension's view declares.
import type { Value } from "../../../../../engine/host/protocol.js";
import type { Panel, PanelSource, View, ViewCommand } from "../../../../../engine/view.js";
import { drawPanel } from "../view/draw-panels.js";
import type { Command, Commands } from "./command.js";
import { listing, result } from "./operations.js";
import { asType, wantsAll } from "./words.js";

const MOST_ROWS = 20;

export function extensionCommands({ commands = {}, panels = {} }: View = {}): Commands {
  return Object.fromEntries([
    ...Object.entries(commands).map(([name, command]) => [name, declaredCommand(name, command, panels)] as const),
    ...Object.entries(panels).map(([name, source]) => [name, panelCommand(name, source)] as const),
  ]);
}

function declaredCommand(name: string, command: ViewCommand, panels: NonNullable<View["panels"]>): Command {
  const { usage, summary, types = [], isListing, check, thenShow = "", run } = command;
  const panel = panels[thenShow];
  return {
    usage,
    summary,
    run(shell, ...words) {
      const args = words.map((word, index): Value => asType(word, types[index] ?? "text"));
      check?.(shell.moment, ...args);
      if (panel) return shell.call(name, args, () => headedLines(thenShow, drawPanel(panel, shell.moment)));
      if (run === undefined) return shell.call(name, args, isListing ? listing : result);
      return shell.runTool([name, ...words].join(" "), (mounted) => run(mounted, ...args));
    },
  };
}

function panelCommand(name: string, source: PanelSource): Command {
  return {
    usage: "[all]",
    summary: source.summary,
    run(shell, all?: string) {
      const most = wantsAll(all) ? Infinity : MOST_ROWS;
      return panelLines(name, drawPanel(source, shell.moment), most);
    },
  };
}

/** Nobody asked for this table, so its remark comes first and says what it is. */
function headedLines(name: string, panel: Panel | undefined): string[] {
  return panel ? [panel.remark ?? name, ...panelLines(name, { ...panel, remark: undefined }, MOST_ROWS)] : [];
}

function panelLines(name: string, panel: Panel | undefined, most: number): string[] {
  if (panel === undefined) return ["There is nothing to show yet."];
  const more = panel.rows.length - most;
  return [
    ...tableLines({ ...panel, rows: panel.rows.slice(0, most) }),
    ...(more > 0 ? [`and ${more} more; ${name} all shows them`] : []),
    ...(panel.remark ? [panel.remark] : []),
  ];
}

function tableLines({ columns, rows }: Panel): string[] {
  const sized = columns.map((name, at) => ({
    width: rows.reduce((width, { cells }) => Math.max(width, String(cells[at]).length), name.length),
    isNumeric: rows.some(({ cells }) => typeof cells[at] === "number"),
  }));
  const line = ({ cells, problem }: Panel["rows"][number]): string =>
    sized
      .map(({ width, isNumeric }, at) => String(cells[at])[isNumeric ? "padStart" : "padEnd"](width))
      .concat(problem ? `✗ ${problem}` : [])
      .join("  ")
      .trimEnd();
  return rows.length === 0 ? [] : [{ cells: columns }, ...rows].map(line);
}
