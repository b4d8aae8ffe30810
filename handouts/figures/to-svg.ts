import { escapeXml } from "../escape.js";
import { PALETTE } from "../palette.js";
import { type Box, type Drawing, FILLS, FONT_SIZE, type Line } from "./drawing.js";

/** It brings its own white ground, for Markdown viewers with a dark one. */
export function toSvg({ width, height, boxes, lines }: Drawing): string {
  const size = `width="${width}" height="${height}"`;
  const font = `font-family="Arial, 'Liberation Sans', sans-serif" font-size="${FONT_SIZE}" text-anchor="middle"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ${font}>`,
    `<rect ${size} fill="#fff"/>`,
    ...boxes.map(drawBox),
    ...lines.map(drawLine),
    "</svg>\n",
  ].join("\n");
}

function drawBox({ x, y, width, height, text, fill }: Box): string {
  const place = `x="${x}" y="${y}" width="${width}" height="${height}"`;
  const outline = fill ? `<rect ${place} fill="${FILLS[fill]}" stroke="${PALETTE.muted}"/>` : "";
  return `${outline}<text x="${x + width / 2}" y="${y + height / 2}" dy=".35em" fill="${PALETTE.ink}">${escapeXml(text)}</text>`;
}

function drawLine({ from: [x1, y1], to: [x2, y2], isArrow }: Line): string {
  const line = `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}" stroke="${PALETTE.muted}"/>`;
  if (!isArrow) return line;
  const place = `translate(${x2} ${y2}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
  return `${line}<path d="M1 0-8 4V-4Z" transform="${place}" fill="${PALETTE.muted}"/>`;
}
