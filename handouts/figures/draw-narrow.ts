// Two figures again, folded to the width of a phone so that their labels keep their size.
import type { Facts } from "../facts.js";
import {
  bracket,
  byteCells,
  type Cell,
  type Drawing,
  label,
  nameCells,
  NARROW_WIDTH,
  path,
  row,
  ROW_HEIGHT,
} from "./drawing.js";

const [LEFT, TOP] = [10, 34];
const BOTTOM = TOP + ROW_HEIGHT;

export function drawNarrowDisk({ geometry: { entrySize, blockSize }, example: { disk } }: Facts): Drawing {
  const [left, width, gap, spare, top] = [22, 74, 26, 46, 140];
  const cells = (word: string, fill: Cell[2]): Cell[] => [
    [width, `${word} 0`, fill],
    [width, `${word} 1`, fill],
    [gap, "…", fill],
    [width, `${word} ${disk.entryCount - 1}`, fill],
  ];
  const [end, bottom, pointer, target] = [left + 3 * width + gap, top + ROW_HEIGHT, left + 1.5 * width, left + width];
  return {
    width: NARROW_WIDTH,
    height: bottom + 46,
    boxes: [
      label([(left + end) / 2, 12], `directory: ${disk.entryCount} × ${entrySize} bytes`),
      ...row([left, TOP], cells("entry", "entry")),
      label([left, BOTTOM + 12], 0),
      label([end, BOTTOM + 12], disk.blocksStart),
      label([pointer + 44, BOTTOM + 34], `start = ${disk.blocksStart + blockSize}`),
      ...row([left, top], [...cells("block", "data"), [spare, "spare", "unused"]]),
      label([left, bottom + 12], disk.blocksStart),
      label([end, bottom + 12], disk.spareStart),
      label([end + spare, bottom + 12], disk.bytes),
      label([(left + end) / 2, bottom + 32], `block storage: ${disk.entryCount} × ${blockSize} bytes`),
    ],
    lines: [
      ...bracket(left, end, TOP),
      ...path(
        [
          [pointer, BOTTOM],
          [pointer, BOTTOM + 44],
          [target, BOTTOM + 44],
          [target, top - 2],
        ],
        { isArrow: true },
      ),
    ],
  };
}

export function drawNarrowEntry({ geometry, example: { file } }: Facts): Drawing {
  const { entrySize, sizeOffset, startOffset } = geometry;
  const [letter, digit, top] = [320 / sizeOffset, 320 / (entrySize - sizeOffset), 126];
  const [middle, right] = [LEFT + (startOffset - sizeOffset) * digit, LEFT + 320];
  return {
    width: NARROW_WIDTH,
    height: top + ROW_HEIGHT + 24,
    boxes: [
      label([NARROW_WIDTH / 2, 12], `name = "${file.name}"`),
      ...row([LEFT, TOP], nameCells(file.name, sizeOffset, letter)),
      label([LEFT, BOTTOM + 12], 0),
      label([right, BOTTOM + 12], sizeOffset),
      label([(LEFT + middle) / 2, top - 22], `size = ${file.size}`),
      label([(middle + right) / 2, top - 22], `start = ${file.start}`),
      ...row(
        [LEFT, top],
        [...byteCells(file.sizeBytes, digit, "handle"), ...byteCells(file.startBytes, digit, "data")],
      ),
      label([LEFT, top + ROW_HEIGHT + 12], sizeOffset),
      label([middle, top + ROW_HEIGHT + 12], startOffset),
      label([right, top + ROW_HEIGHT + 12], entrySize),
    ],
    lines: [...bracket(LEFT, right, TOP), ...bracket(LEFT, middle, top), ...bracket(middle, right, top)],
  };
}
