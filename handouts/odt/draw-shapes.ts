import { escapeXml } from "../escape.js";
import { type Box, type Drawing, DRAWING_WIDTH, type Line } from "../figures/drawing.js";
import { cm, TEXT_WIDTH_CM } from "./measures.js";

/** A group of OpenDocument's own shapes. Unlike a picture, its labels can be edited. */
export function drawShapes({ boxes, lines }: Drawing, description: string): string {
  const shapes = [...boxes.map(drawBox), ...lines.map(drawLine)].join("");
  return `<draw:g text:anchor-type="as-char" draw:style-name="group"><svg:desc>${escapeXml(description)}</svg:desc>${shapes}</draw:g>`;
}

function drawBox({ x, y, width, height, text, fill }: Box): string {
  const words = `<text:p text:style-name="shape"><text:span text:style-name="label">${escapeXml(text)}</text:span></text:p>`;
  return `<draw:rect draw:style-name="box-${fill ?? "none"}" ${lengths({ x, y, width, height })}>${words}</draw:rect>`;
}

function drawLine({ from: [x1, y1], to: [x2, y2], isArrow }: Line): string {
  return `<draw:line draw:style-name="${isArrow ? "arrow" : "line"}" ${lengths({ x1, y1, x2, y2 })}/>`;
}

function lengths(attributes: Record<string, number>): string {
  return Object.entries(attributes)
    .map(([name, length]) => `svg:${name}="${cm((length * TEXT_WIDTH_CM) / DRAWING_WIDTH)}"`)
    .join(" ");
}
