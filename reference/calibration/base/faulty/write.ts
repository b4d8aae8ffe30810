import { at, bugsIn, checks, damaging, first, harmless, type Edit } from "./edits.js";

const store = (data: string, offset = "entry.start + handle.position"): Edit =>
  at("copyIn", `const data = buffer.slice(0, count); this.disk.bytes.set(${data}, ${offset});`);

export const writeBugs = bugsIn(["write"], {
  "overwriting grows the size": damaging(at("grow", "entry.size += count;")),
  "write cuts the file at its own end": damaging(at("grow", "entry.size = end;")),
  "write never changes the size": damaging(at("grow", "")),
  "write grows the size to the count": damaging(at("grow", "entry.size = Math.max(entry.size, count);")),
  "a write across the end adds its whole count": damaging(at("grow", "if (end > entry.size) entry.size += count;")),
  "write grows the size only from the very end": damaging(
    at("grow", "if (handle.position === entry.size) entry.size = end;"),
  ),
  "write stores only the low byte of the size": damaging(
    at("grow", "if (end > entry.size) this.disk.bytes[handle.index * 24 + 16] = end;"),
  ),
  "write is not limited by the block": damaging(at("isPastBlock", "false")),
  "write ignores the position when it checks the block": damaging(at("isPastBlock", "count > 1024")),
  "write checks the size, not the position, against the block": harmless(
    at("isPastBlock", "entry.size + count > 1024"),
  ),
  "write cannot fill the last byte": harmless(at("isPastBlock", "end >= 1024")),
  "write may go one byte too far": damaging(at("isPastBlock", "end > 1025")),
  "write checks the buffer's length against the block": harmless(
    at("isPastBlock", "handle.position + buffer.length > 1024"),
  ),
  "write of nothing is refused at the end of the block": harmless(at("isPastBlock", "$& || handle.position === 1024")),
  "write stores what fits, as POSIX does": harmless(
    at("refusePastBlock", "return this.write(fd, buffer, 1024 - handle.position);"),
  ),
  "write past the block is refused with ENOSPC": harmless(at("refusePastBlock", 'throw new FsError("ENOSPC");')),
  "a refused write moves the position": harmless(at("refusePastBlock", "{ handle.position = end; $& }")),
  "a refused write stores what fits": damaging(
    at(
      "refusePastBlock",
      "{ this.disk.bytes.set(buffer.subarray(0, 1024 - handle.position), entry.start + handle.position); $& }",
    ),
  ),
  "write ignores the position": damaging(store("data", "entry.start")),
  "write always appends": damaging(
    first("write", "const held = this.#requireHandle(fd); held.position = this.disk.entry(held.index).size;"),
  ),
  "write does not advance": damaging(at("finishWrite", "return count;")),
  "write moves the position to the end of the file": damaging(
    at("finishWrite", "handle.position = entry.size; return count;"),
  ),
  "write returns the buffer's length": harmless(at("finishWrite", "handle.position = end; return buffer.length;")),
  "write returns the size": harmless(at("finishWrite", "handle.position = end; return entry.size;")),
  "write stores the whole buffer": damaging(store("buffer.subarray(0, 1024 - handle.position)")),
  "write takes its bytes from the position on": damaging(store("buffer.subarray(handle.position, end)")),
  "write ignores where a view begins": damaging(store("new Uint8Array(buffer.buffer, 0, count)")),
  "write takes all of a buffer whose view begins at its start": damaging(
    store("buffer.byteOffset === 0 && count === buffer.length ? new Uint8Array(buffer.buffer) : data"),
  ),
  "write does not store a run of zeros": damaging(
    store("data.some((byte) => byte !== 0) || end <= entry.size ? data : []"),
  ),
  "write drops a last chunk of one byte": damaging(
    store("count % 256 === 1 && count > 1 ? data.subarray(0, -1) : data"),
  ),
  "write takes a zero byte for the end of the data": damaging(store("data.subarray(0, [...data, 0].indexOf(0))")),
  "write passes the data through a string": damaging(
    store("Buffer.from(String(Buffer.from(data))).subarray(0, count)"),
  ),
  "write ends the data with a NUL": damaging(
    at("copyIn", "$& if (end < 1024) this.disk.bytes[entry.start + end] = 0;"),
  ),
  "write ends a full block with a NUL": damaging(
    at("copyIn", "$& if (end >= entry.size) this.disk.bytes[entry.start + end] = 0;"),
  ),
  "write skips zero bytes": damaging(
    at(
      "copyIn",
      "for (let i = 0; i < count; i++) if (buffer[i]) this.disk.bytes[entry.start + handle.position + i] = buffer[i];",
    ),
  ),
  "write clears the caller's buffer": harmless(at("copyIn", "$& buffer.fill(0, 0, count);")),
  "write goes to a copy of the block": damaging(
    at(
      "copyIn",
      "this.disk.bytes.slice(entry.start, entry.start + 1024).set(buffer.subarray(0, count), handle.position);",
    ),
  ),
  "write of nothing skips every check": harmless(first("write", "if (count === 0) return 0;")),
  "write rounds the count": harmless(first("write", "count = Math.trunc(count);")),
  "write does not check the count": harmless(checks("write", "const handle = this.#requireHandle(fd);")),
  "write returns -1 for a bad descriptor": harmless(first("write", "if (!this.#handles.has(fd)) return -1;")),
});
