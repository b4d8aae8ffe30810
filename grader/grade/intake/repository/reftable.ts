// Git 3 keeps refs in binary tables, which the git library cannot read. The format is git's technical/reftable.

const ID_BYTES = 20;
const REF_BLOCK = "r".charCodeAt(0);
const [DELETED, ID, ID_AND_PEELED] = [0, 1, 2];
const LONGEST_NAME = 4096;

/** Each ref's object id, or "ref: <name>" as in a loose ref's file. `tables` are given oldest first. */
export function readReftables(tables: Buffer[]): Map<string, string> {
  const refs = new Map<string, string>();
  try {
    for (const table of tables) readTable(table, refs);
  } catch {
    throw new Error("its reftable is damaged");
  }
  return refs;
}

function readTable(table: Buffer, refs: Map<string, string>): void {
  if (table.toString("latin1", 0, 4) !== "REFT") throw new RangeError("It has no header.");
  // The first block starts with the file, and its length includes the file's header.
  let [start, at] = [0, table[4] === 1 ? 24 : 28];
  while (table[at] === REF_BLOCK) {
    const end = start + table.readUIntBE(at + 1, 3);
    if (end <= at + 4) throw new RangeError("The block is empty.");
    // Offsets for a binary search end the block, three bytes each, and then their count.
    readRecords(table.subarray(at + 4, end - 2 - 3 * table.readUInt16BE(end - 2)), refs);
    at = end;
    while (table[at] === 0) at++;
    start = at;
  }
}

function readRecords(block: Buffer, refs: Map<string, string>): void {
  let at = 0;
  const number = (): number => {
    let value = -1;
    do value = 128 * (value + 1) + (block.readUInt8(at) & 127);
    while (block.readUInt8(at++) > 127);
    return value;
  };
  const bytes = (count: number): Buffer => block.subarray(at, (at += count));

  let name = Buffer.alloc(0);
  while (at < block.length) {
    // A name is the start of the one before it, and then its own end.
    const [shared, lengthAndType] = [number(), number()];
    name = Buffer.concat([name.subarray(0, shared), bytes(Math.floor(lengthAndType / 8))]);
    if (name.length > LONGEST_NAME) throw new RangeError("The name is too long.");
    number(); // When it was updated.
    const type = lengthAndType % 8;
    if (type === DELETED) refs.delete(String(name));
    else if (type === ID || type === ID_AND_PEELED)
      refs.set(String(name), bytes(type * ID_BYTES).toString("hex", 0, ID_BYTES));
    else refs.set(String(name), `ref: ${bytes(number())}`);
  }
}
