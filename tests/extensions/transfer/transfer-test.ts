import type { Files, Placement } from "../../../engine/judge/layout.js";
import { countOf } from "../../../engine/judge/show.js";
import { BLOCK_SIZE, ENTRY_SIZE, MAX_OPEN_FILES } from "../../../skeleton/base/index.js";
import { BaseTest } from "../../base-test.js";
import { driveQuietly, putOnHost } from "./host-side.js";
import type { Fault } from "./host/scratch-folder.js";
import { MODEL } from "./model.js";
import { TransferSubject } from "./transfer-subject.js";

const FEWEST_ENTRIES = 6;

export interface TransferPlacement extends Placement {
  blockSize?: number;
  /** The host's files, by path. A path that ends in "/" is a folder. */
  host?: Files;
  /** How many more bytes fit on the host. */
  hostRoom?: number;
  hostFault?: Fault;
  /** The most bytes that the host moves in one read or write. */
  hostPace?: number;
}

/** The parent of the transfer tests: `this.mount(files, { host })` prepares both sides. */
export abstract class TransferTest extends BaseTest<TransferSubject, TransferPlacement> {
  protected override readonly model = MODEL;
  protected override readonly subjectClass = TransferSubject;

  protected override mount(files: Files = {}, placement: TransferPlacement = {}): TransferSubject {
    const { blockSize = BLOCK_SIZE, host = {}, hostRoom, hostFault, hostPace } = placement;
    putOnHost(this.session, host);
    if (hostRoom !== undefined) driveQuietly(this.session, "limitHost", hostRoom);
    if (hostFault !== undefined) driveQuietly(this.session, "breakHost", hostFault);
    if (hostPace !== undefined) driveQuietly(this.session, "slowHost", hostPace);
    const disk = this.session.addDisk({ size: diskSize(this.session.size, blockSize), blockSize });
    this.layout.prepare(disk, files, placement);
    return this.mountDisk(disk, describe(placement, disk.entryCount));
  }

  /** Opens `name` as often as a file system allows. */
  protected useEveryDescriptor(fs: TransferSubject, name: string): void {
    for (let open = fs.descriptors.files.size; open < MAX_OPEN_FILES; open++) fs.open(name);
  }
}

/** Large blocks still get a few entries, and small ones no more than the time limits were made for. */
function diskSize(size: number, blockSize: number): number {
  const shrunk = Math.floor(size * Math.min((ENTRY_SIZE + blockSize) / (ENTRY_SIZE + BLOCK_SIZE), 1));
  return Math.max(shrunk, FEWEST_ENTRIES * (ENTRY_SIZE + blockSize));
}

function describe(placement: TransferPlacement, blocks: number): string | undefined {
  const { blockSize, host = {}, hostRoom, hostFault, hostPace, onlyFree } = placement;
  const notes = Object.entries(host).map(([path, { length }]) =>
    path.endsWith("/") ? `${path} is a folder` : `${path} holds ${countOf(length, "byte")}`,
  );
  if (blockSize !== undefined) notes.push(`the disk has ${blocks} blocks of ${countOf(blockSize, "byte")}`);
  if (onlyFree !== undefined) notes.push(`the disk has room for ${countOf(onlyFree.length, "more file")}`);
  if (hostRoom !== undefined) notes.push(`the host has room for ${countOf(hostRoom, "byte")}`);
  if (hostPace !== undefined) notes.push(`the host moves at most ${countOf(hostPace, "byte")} at a time`);
  if (hostFault) {
    const when = hostFault.after === undefined ? "on opening" : `after ${countOf(hostFault.after, "byte")} of`;
    notes.push(`the host fails with ${hostFault.code} ${when} a file`);
  }
  return notes.join("; ") || undefined;
}
