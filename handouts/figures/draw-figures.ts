import type { Facts } from "../facts.js";
import { drawNarrowDisk, drawNarrowEntry } from "./draw-narrow.js";
import {
  bracket,
  byteCells,
  type Cell,
  type Drawing,
  DRAWING_WIDTH,
  type Figures,
  label,
  nameCells,
  NARROW_WIDTH,
  path,
  row,
  ROW_HEIGHT,
} from "./drawing.js";

const LEFT = 20;
const TOP = 34;
const BOTTOM = TOP + ROW_HEIGHT;

export function drawFigures(facts: Facts): Figures {
  return {
    "figures/disk.svg": { wide: drawDisk(facts), narrow: drawNarrowDisk(facts) },
    "figures/entry.svg": { wide: drawEntry(facts), narrow: drawNarrowEntry(facts) },
    "figures/descriptors.svg": {
      wide: drawDescriptors(facts, DRAWING_WIDTH),
      narrow: drawDescriptors(facts, NARROW_WIDTH),
    },
  };
}

function drawDisk({ geometry: { entrySize, blockSize }, example: { disk } }: Facts): Drawing {
  const [entry, block, gap, spare] = [60, 94, 26, 52];
  const cells = (word: string, width: number, fill: Cell[2]): Cell[] => [
    [width, `${word} 0`, fill],
    [width, `${word} 1`, fill],
    [gap, "…", fill],
    [width + 8, `${word} ${disk.entryCount - 1}`, fill],
  ];
  const blocks = LEFT + 3 * entry + gap + 8;
  const end = blocks + 3 * block + gap + 8;
  const [pointer, target] = [LEFT + 1.5 * entry, blocks + block];
  return {
    width: DRAWING_WIDTH,
    height: 130,
    boxes: [
      ...row(
        [LEFT, TOP],
        [...cells("entry", entry, "entry"), ...cells("block", block, "data"), [spare, "spare", "unused"]],
      ),
      label([(LEFT + blocks) / 2, 12], `directory: ${disk.entryCount} × ${entrySize} bytes`),
      label([(blocks + end) / 2, 12], `block storage: ${disk.entryCount} × ${blockSize} bytes`),
      label([LEFT, BOTTOM + 12], 0),
      label([blocks, BOTTOM + 12], disk.blocksStart),
      label([end, BOTTOM + 12], disk.spareStart),
      label([end + spare, BOTTOM + 12], disk.bytes),
      label([(pointer + target) / 2, BOTTOM + 48], `start = ${disk.blocksStart + blockSize}`),
    ],
    lines: [
      ...bracket(LEFT, blocks, TOP),
      ...bracket(blocks, end, TOP),
      ...path(
        [
          [pointer, BOTTOM],
          [pointer, BOTTOM + 36],
          [target, BOTTOM + 36],
          [target, BOTTOM + 2],
        ],
        { isArrow: true },
      ),
    ],
  };
}

function drawEntry({ geometry: { entrySize, sizeOffset, startOffset }, example: { file } }: Facts): Drawing {
  const width = 600 / entrySize;
  const at = (offset: number): number => LEFT + offset * width;
  const name = nameCells(file.name, sizeOffset, width);
  const numbers = [...byteCells(file.sizeBytes, width, "handle"), ...byteCells(file.startBytes, width, "data")];
  const fields = [
    [0, sizeOffset, `name = "${file.name}"`],
    [sizeOffset, startOffset, `size = ${file.size}`],
    [startOffset, entrySize, `start = ${file.start}`],
  ] as const;
  return {
    width: DRAWING_WIDTH,
    height: 94,
    boxes: [
      ...row([LEFT, TOP], [...name, ...numbers]),
      ...fields.map(([from, to, text]) => label([at((from + to) / 2), 12], text)),
      ...[0, sizeOffset, startOffset, entrySize].map((offset) => label([at(offset), BOTTOM + 12], offset)),
    ],
    lines: fields.flatMap(([from, to]) => bracket(at(from), at(to), TOP)),
  };
}

function drawDescriptors({ geometry: { blockSize } }: Facts, drawingWidth: number): Drawing {
  const [width, rest] = drawingWidth < DRAWING_WIDTH ? [32, "room"] : [44, "the rest of the block: room to grow"];
  const [text, top] = ["hello", 70];
  const [left, right, bottom] = [80, drawingWidth - 20, top + ROW_HEIGHT];
  const end = left + text.length * width;
  const letters = [...text].map((letter): Cell => [width, letter, "data"]);
  const descriptors = Object.entries({ b: 2, a: text.length }).map(([name, position]) => {
    return { x: left + position * width, text: `${name}: position ${position}` };
  });
  return {
    width: drawingWidth,
    height: 132,
    boxes: [
      ...row([left, top], [...letters, [right - end, rest, "unused"]]),
      ...descriptors.flatMap(({ x, text }) => row([x - 45, 4], [[90, text, "handle"]])),
      label([36, top + ROW_HEIGHT / 2], "on disk"),
      label([36, 4 + ROW_HEIGHT / 2], "in memory"),
      label([left, bottom + 12], 0),
      label([end, bottom + 12], `size = ${text.length}`),
      label([right, bottom + 12], blockSize),
    ],
    lines: descriptors.flatMap(({ x }) =>
      path(
        [
          [x, 4 + ROW_HEIGHT],
          [x, top - 2],
        ],
        { isArrow: true },
      ),
    ),
  };
}
