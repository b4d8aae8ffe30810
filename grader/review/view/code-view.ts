import type { SourceFiles } from "../../../engine/source-files.js";
import { highlightLines, type Piece } from "../../../handouts/markdown/highlight.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import type { Mask } from "./mask-names.js";

/** Far above any real solution, and low enough that no hand-in can stall the page. */
const LIMITS = { lines: 5000, characters: 300_000 };

const STUBS = stubFiles();

export interface ShownFile {
  path: string;
  label: string;
  lines: Piece[][];
  isCut: boolean;
}

/** The student's files with part one's first, and without the extensions' untouched stubs. */
export function shownFiles(source: SourceFiles, mask: Mask): ShownFile[] {
  const room = { ...LIMITS };
  return Object.entries(source)
    .filter(([path, text]) => path === BASE_PART.entry || text !== STUBS[path])
    .sort(([a], [b]) => Number(b === BASE_PART.entry) - Number(a === BASE_PART.entry))
    .map(([path, text]) => {
      const all = highlightLines(text.slice(0, room.characters));
      const isCut = text.length > room.characters || all.length > room.lines;
      const lines = all.slice(0, room.lines);
      room.characters = Math.max(0, room.characters - text.length);
      room.lines -= lines.length;
      const masked = (piece: Piece): Piece => ({
        ...piece,
        text: mask(piece.text, piece.kind !== "comment" && piece.kind !== "string"),
      });
      return { path, label: mask(path), isCut, lines: lines.map((pieces) => pieces.map(masked)) };
    });
}

/** The id of a line's element, if the page shows that line. */
export function anchorOf(files: ShownFile[], path: string, line: number): string | undefined {
  // A marker may write any ending of the path, or none when there is one file.
  const wanted = path.replaceAll("\\", "/").replace(/^(.*\/)?skeleton\//, "");
  const exact = files.findIndex((file) => file.path === wanted || (wanted === "" && files.length === 1));
  const index = exact >= 0 ? exact : files.findIndex((file) => file.path.endsWith(`/${wanted}`));
  return files[index]?.lines[line - 1] && lineId(index, line);
}

export function lineId(fileIndex: number, line: number): string {
  return `file-${fileIndex}-line-${line}`;
}
