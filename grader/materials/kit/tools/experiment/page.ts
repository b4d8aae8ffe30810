import { renderChart, type Series } from "./chart.js";
import { FILE_COUNT, type Measurement } from "./measure.js";
import { cellsOf, METHOD } from "./table.js";

const [BLUE, ORANGE, GREEN] = ["#0072b2", "#d55e00", "#007a5a"];

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 760px; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.1rem; margin: 1.6rem 0 0 }
p { margin: 0.3rem 0 }
text { font-size: 12px; text-anchor: middle; fill: #1c1c1c }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { text-align: right; padding: 0.2rem 0.4rem; border-bottom: 1px solid #ddd }`;

/** One file that needs no other. It holds only numbers and our own words, so there is nothing to escape. */
export function renderPage(rows: readonly Measurement[]): string {
  const sizes = rows.map(({ blockSize }) => blockSize);
  const series = (label: string, colour: string, field: keyof Measurement): Series => ({
    label,
    colour,
    values: rows.map((row) => row[field]),
  });
  const charts = [
    renderChart("Speed", sizes, [
      series("µs to import a file", BLUE, "importMicroseconds"),
      series("µs to export a file", ORANGE, "exportMicroseconds"),
    ]),
    renderChart("Wasted space", sizes, [
      series("per cent of the files' blocks that is not data", ORANGE, "wastedPercent"),
    ]),
    renderChart("What fits", sizes, [series(`files stored, of ${FILE_COUNT}`, GREEN, "stored")]),
  ];
  const lines = cellsOf(rows).map((cells, index) => {
    const tag = index === 0 ? "th" : "td";
    return `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The block-size experiment</title>
<style>${STYLE}</style>
<h1>The block-size experiment</h1>
<p>${METHOD.join(" ")}</p>
${charts.join("\n")}
<h2>All figures</h2>
<div style="overflow-x:auto"><table>
${lines.join("\n")}
</table></div>
</html>
`;
}
