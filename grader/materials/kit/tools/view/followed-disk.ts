import type { Span } from "../../../../../engine/host/disk-bytes.js";
import { failureOf } from "../../../../../engine/judge/case-failure.js";
import { flatLayout } from "../../../../../tests/part-one/flat/flat-layout.js";
import { entryProblems } from "../../../../../tests/part-one/flat/read-entries.js";
import type { Layout } from "../../../../../engine/judge/layout.js";
import { TestDisk } from "../../../../../engine/judge/test-disk.js";
import type { View } from "../../../../../engine/view.js";
import { linesOver, nameOf, rawEntries, type DiskImage } from "../disk/disk-image.js";
import { printable } from "../disk/printable.js";
import { survey } from "../disk/survey.js";
import type { BlockRow, ChangedLine, Delta, DiskDelta, EntryRow, FileRow } from "./page-data.js";

const MOST_LINES = 32;
const MOST_LINES_OF_AN_AREA = 8;
const PREVIEW_BYTES = 24;

type Rows = { entries: Map<number, EntryRow>; files: Map<string, FileRow>; blocks: Map<number, BlockRow> };
type ByteChanges = Pick<DiskDelta, "changedBytes" | "changedBlocks" | "lines" | "linesLeftOut">;

/** Replays the changes to one disk, and says what each of them did. The page stays small by getting only that. */
export class FollowedDisk {
  /** The disk as it is after the last change. */
  readonly testDisk: TestDisk;
  readonly #image: DiskImage;
  readonly #before: Uint8Array;
  readonly #layout: Layout;
  readonly #view: View | undefined;
  #rows: Rows | undefined;
  #problem: string | undefined;

  constructor(image: DiskImage, layout: Layout, view: View | undefined) {
    this.#image = { ...image, bytes: image.bytes.slice() };
    this.#before = image.bytes.slice();
    this.#layout = layout;
    this.#view = view;
    this.testDisk = TestDisk.over(this.#image.bytes, image);
  }

  /** The first call also gives the rows that the disk began with. */
  apply(changes: readonly Span[]): DiskDelta {
    for (const { offset, bytes } of changes) this.#image.bytes.set(bytes, offset);
    const bytes = this.#catchUp(changes);
    const old = this.#rows;
    if (old !== undefined && bytes.changedBytes === 0) {
      return { ...bytes, entries: {}, files: {}, blocks: {}, problem: this.#problem };
    }
    const rows = (this.#rows = this.#readRows());
    return {
      ...bytes,
      entries: delta(old?.entries, rows.entries),
      files: delta(old?.files, rows.files),
      blocks: delta(old?.blocks, rows.blocks),
      problem: this.#problem,
    };
  }

  /** Brings the copy from before up to date, line by line. */
  #catchUp(changes: readonly Span[]): ByteChanges {
    const lines: ChangedLine[] = [];
    const linesByBlock = new Map<number | undefined, number>();
    let [changedBytes, linesLeftOut] = [0, 0];
    for (const change of changes.toSorted((a, b) => a.offset - b.offset)) {
      for (const { offset, length, label, block } of linesOver(this.#image, change.offset, change.bytes.length)) {
        let count = 0;
        for (let at = offset; at < offset + length; at++) if (this.#before[at] !== this.#image.bytes[at]) count++;
        if (count === 0) continue;
        const [before, after] = [
          this.#before.subarray(offset, offset + length),
          this.#image.bytes.subarray(offset, offset + length),
        ];
        const earlier = linesByBlock.get(block) ?? 0;
        if (earlier >= MOST_LINES_OF_AN_AREA || lines.length >= MOST_LINES) linesLeftOut++;
        else lines.push({ label, offset, before: [...before], after: [...after] });
        linesByBlock.set(block, earlier + 1);
        changedBytes += count;
        before.set(after);
      }
    }
    const changedBlocks = [...linesByBlock.keys()].filter((block) => block !== undefined);
    return { changedBytes, changedBlocks, lines, linesLeftOut };
  }

  #readRows(): Rows {
    const { files, problem } = survey(this.#image, this.#layout);
    this.#problem = problem;
    const rows: Rows = { entries: new Map(), files: new Map(), blocks: new Map() };
    let owners: [block: number, owner: string][] = [];

    const entries = rawEntries(this.#image).filter(({ isFree }) => !isFree);
    const problems = this.#layout === flatLayout && problem ? entryProblems(this.testDisk) : undefined;
    for (const entry of entries) {
      const { index, size, start, block } = entry;
      const name = nameOf(entry);
      rows.entries.set(index, { name, size, start, block, problems: problems?.get(index) });
      if (block !== undefined) owners.push([block, name]);
    }
    // On a disk that the extension can make no sense of, the entries' starts have to do.
    failureOf(() => (owners = this.#view?.owners?.(this.testDisk) ?? owners));
    for (const [block, owner] of owners) {
      rows.blocks.set(block, { owners: [...(rows.blocks.get(block)?.owners ?? []), owner] });
    }
    for (const [name, { data, attributes }] of files ?? []) {
      // A layout with directories lists them too.
      if (name.endsWith("/")) continue;
      const preview = printable(data.subarray(0, PREVIEW_BYTES)) + (data.length > PREVIEW_BYTES ? "…" : "");
      rows.files.set(name, { size: data.length, preview, attributes });
    }
    return rows;
  }
}

function delta<Key, Row>(before: Map<Key, Row> = new Map(), after: Map<Key, Row>): Delta<Row> {
  const gone = [...before.keys()].filter((key) => !after.has(key)).map((key) => [key, null]);
  const changed = [...after].filter(([key, row]) => JSON.stringify(before.get(key)) !== JSON.stringify(row));
  return Object.fromEntries([...gone, ...changed]) as Delta<Row>;
}
