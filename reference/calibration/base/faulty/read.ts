import { at, bugsIn, checks, first, harmless, type Edit } from "./edits.js";

const DATA = "this.disk.bytes.slice(entry.start + handle.position, entry.start + end)";
const copyOut = (code: string): Edit => at("copyOut", `const data = ${DATA}; ${code}`);

export const readBugs = bugsIn(["read"], {
  "read is not limited by the file's size": harmless(at("isPastFile", "end > this.disk.blockSize")),
  "read ignores the position when it checks the size": harmless(at("isPastFile", "count > entry.size")),
  "read cannot reach the last byte": harmless(at("isPastFile", "end >= entry.size")),
  "read may go one byte too far": harmless(at("isPastFile", "end > entry.size + 1")),
  "read checks the buffer's length against the size": harmless(
    at("isPastFile", "handle.position + buffer.length > entry.size"),
  ),
  "read of nothing is refused at the end": harmless(at("isPastFile", "$& || handle.position >= entry.size")),
  "read does not limit an empty file": harmless(at("isPastFile", "entry.size && $&")),
  "read cannot reach the last byte of a block": harmless(at("isPastFile", "$& || end >= 1024")),
  "read gives what is left, as POSIX does": harmless(
    at("refusePastFile", "return this.read(fd, buffer, entry.size - handle.position);"),
  ),
  "read returns 0 at the end of the file": harmless(
    at("refusePastFile", "{ if (handle.position === entry.size) return 0; $& }"),
  ),
  "read past the end is refused with EINVAL": harmless(at("refusePastFile", 'throw new FsError("EINVAL");')),
  "a refused read moves the position": harmless(at("refusePastFile", "{ handle.position = end; $& }")),
  "a refused read fills the buffer": harmless(at("refusePastFile", `{ buffer.set(${DATA}); $& }`)),
  "read ignores the position": harmless(
    at("copyOut", "buffer.set(this.disk.bytes.subarray(entry.start, entry.start + count));"),
  ),
  "read does not advance": harmless(at("finishRead", "return count;")),
  "read sets the position to the count": harmless(at("finishRead", "handle.position = count; return count;")),
  "read advances by the buffer's length": harmless(at("finishRead", "handle.position += buffer.length; return count;")),
  "read keeps the position in one byte": harmless(at("finishRead", "handle.position = end & 255; return count;")),
  "read rewinds at the end of the file": harmless(
    at("finishRead", "handle.position = end % (entry.size || 1); return count;"),
  ),
  "read returns the position": harmless(at("finishRead", "return (handle.position = end);")),
  "read returns nothing": harmless(at("finishRead", "handle.position = end;")),
  "read takes a zero byte for the end of the data": harmless(
    copyOut("buffer.set(data.subarray(0, [...data, 0].indexOf(0)));"),
  ),
  "read passes the data through a string": harmless(
    copyOut("buffer.set(Buffer.from(String(Buffer.from(data))).subarray(0, count));"),
  ),
  "read drops each byte's top bit": harmless(copyOut("buffer.set(data.map((byte) => byte & 127));")),
  "read assigns to its parameter": harmless(copyOut("buffer = data;")),
  "read clears the rest of the buffer": harmless(copyOut("buffer.fill(0).set(data);")),
  "read ends the data with a NUL": harmless(copyOut("buffer.set(data); buffer[count] = 0;")),
  "read fills the buffer from the position on": harmless(
    copyOut("data.forEach((byte, at) => (buffer[handle.position + at] = byte));"),
  ),
  "read ignores where a view begins": harmless(copyOut("new Uint8Array(buffer.buffer).set(data);")),
  "read takes a count of 0 for the whole buffer": harmless(
    first("read", "count ||= Number.isNaN(count) ? NaN : buffer.length;"),
  ),
  "read of nothing skips every check": harmless(first("read", "if (count === 0) return 0;")),
  "read cuts the count to the buffer": harmless(first("read", "count = Math.min(count, buffer.length);")),
  "read does not check the count": harmless(checks("read", "const handle = this.#requireHandle(fd);")),
  "read does not check the descriptor": harmless(
    checks("read", "const handle = this.#handles.get(fd); requireCount(count, buffer);"),
  ),
  "read uses the descriptor as the entry's index": harmless(
    at(
      "copyOut",
      "const from = this.disk.blockStart(fd % 15) + handle.position; buffer.set(this.disk.bytes.subarray(from, from + count));",
    ),
  ),
});
