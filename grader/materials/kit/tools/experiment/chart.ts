import { formatFigure } from "./table.js";

export interface Series {
  label: string;
  colour: string;
  /** One for each block size. NaN draws nothing. */
  values: number[];
}

const [WIDTH, HEIGHT] = [760, 200];
const [TOP, BOTTOM] = [18, 42];
const BAR_SHARE = 0.8;

/** A bar chart that starts at zero, with a group for each block size and its value on every bar. */
export function renderChart(title: string, blockSizes: readonly number[], series: readonly Series[]): string {
  const highest = Math.max(1, ...series.flatMap(({ values }) => values.filter(Number.isFinite)));
  const floor = HEIGHT - BOTTOM;
  const groupWidth = WIDTH / blockSizes.length;
  const barWidth = (groupWidth * BAR_SHARE) / series.length;
  const bars = series.flatMap(({ colour, values }, place) =>
    values.map((value, group) => {
      const x = groupWidth * (group + (1 - BAR_SHARE) / 2) + place * barWidth;
      const height = ((value || 0) / highest) * (floor - TOP);
      const box = `x="${x + 1}" y="${floor - height}" width="${barWidth - 2}" height="${height}"`;
      return `<rect ${box} fill="${colour}"/>${text(x + barWidth / 2, floor - height - 5, formatFigure(value))}`;
    }),
  );
  const ticks = blockSizes.map((size, group) => text(groupWidth * (group + 0.5), floor + 17, formatFigure(size)));
  const keys = series.map(({ label, colour }) => `<span style="color:${colour}">■</span> ${label}`);
  return `<h2>${title}</h2>
<p>${keys.join(" &ensp; ")}</p>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}, by block size. The table has the same figures.">
${[...bars, ...ticks, text(WIDTH / 2, HEIGHT - 5, "block size in bytes")].join("\n")}
<line x2="${WIDTH}" y1="${floor}" y2="${floor}" stroke="#555"/>
</svg>`;
}

function text(x: number, y: number, words: string): string {
  return `<text x="${x}" y="${y}">${words}</text>`;
}
