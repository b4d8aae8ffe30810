import { failureOf } from "../../../../../engine/judge/case-failure.js";
import type { Moment, Panel, PanelSource, View } from "../../../../../engine/view.js";
import type { ShownPanel } from "./page-data.js";

const MOST_ROWS = 16;

/** A panel that can make no sense of the disk says why. */
export function drawPanel({ draw }: PanelSource, moment: Moment): Panel | undefined {
  let panel: Panel | undefined;
  const failure = failureOf(() => (panel = draw(moment)));
  return failure ? { remark: `cannot be shown: ${failure.message}`, columns: [], rows: [] } : panel;
}

/** Draws an extension's panels step after step, and marks the rows that each step changed. */
export class FollowedPanels {
  readonly #sources: [name: string, source: PanelSource][];
  /** The rows of each panel, as JSON, when it was last drawn and at the end of the step before. */
  #now = new Map<string, Set<string>>();
  #before = new Map<string, Set<string>>();

  constructor(view: View | undefined) {
    this.#sources = Object.entries(view?.panels ?? {});
  }

  nextStep(moment: Moment): ShownPanel[] {
    [this.#before, this.#now] = [this.#now, new Map()];
    return this.sameStep(moment);
  }

  sameStep(moment: Moment): ShownPanel[] {
    return this.#sources.flatMap(([name, source]) => {
      const panel = drawPanel(source, moment);
      if (panel === undefined) return [];
      const [old, keys] = [this.#before.get(name), panel.rows.map(({ cells }) => JSON.stringify(cells))];
      this.#now.set(name, new Set(keys));
      const all = panel.rows.map((row, index) => ({ ...row, isChanged: old?.has(keys[index] ?? "") === false }));
      const rank = ({ problem, isChanged }: ShownPanel["rows"][number]): number => (problem ? 2 : Number(isChanged));
      const chosen = new Set(all.toSorted((a, b) => rank(b) - rank(a)).slice(0, MOST_ROWS));
      const rows = all.filter((row) => chosen.has(row));
      return { ...panel, name, title: source.title, rows, rowsLeftOut: all.length - rows.length };
    });
  }
}
