import { expect, it } from "vitest";
import { bytes, noise } from "../../engine/judge/data.js";
import { judgeScripts } from "../../engine/judge/judge.fixture.js";

const NOTES = { notes: "hello", todo: "milk" };
const LONGEST = "fifteenLetters1";

const readsClosed = ({ mount, call }) => {
  const fs = mount(NOTES);
  const fd = fs.open("notes");
  fs.close(fd);
  call("read", fd, new Uint8Array(1), 1);
};
const afterClose =
  (script) =>
  ({ mount, call }) => {
    const fs = mount({ ...NOTES, empty: "" });
    const fd = fs.open("notes");
    fs.expectRead(fd, "he");
    fs.close(fd);
    script(fs, call);
  };
const afterGrowth =
  (operation) =>
  ({ mount, call }) => {
    const fs = mount(NOTES);
    const [early, other] = [fs.open("notes"), fs.open("notes")];
    fs.writeAll(other, "hello world");
    call(operation, early, noise(8), 8);
  };
const overfills = ({ mount, call }) => {
  const fs = mount({ notes: "" });
  const fd = fs.open("notes");
  fs.writeAll(fd, noise(1024));
  call("write", fd, bytes("!"), 1);
};
const one =
  (files, operation, ...args) =>
  ({ mount, call }) => (mount(files), call(operation, ...args));
const transfer =
  (files, operation, length, count) =>
  ({ mount, call }) =>
    call(operation, mount(files).open(Object.keys(files)[0]), noise(length, 9), count);

// Each wrong blame stands beside the bug that looks like it, and that does deserve that blame.
it.each([
  [["EINVAL for EBADF"], [readsClosed], ["read G1"]],
  [["close frees nothing"], [readsClosed], ["close D2"]],
  [
    ["open keeps a closed position"],
    [
      afterClose((fs, call) => call("write", fs.open("empty"), bytes(""), 0)),
      afterClose((fs) => fs.expectRead(fs.open("todo"), "m")),
    ],
    ["open O2"],
  ],
  [["open remembers the size"], [afterGrowth("read"), afterGrowth("write")], ["open H1+H2"]],
  [["no transfer is limited"], [overfills], ["write G2"]],
  [["write does not advance"], [overfills], ["write W6"]],
  [
    ["a prefix is found"],
    [one({ maps: "same", map: "same" }, "remove", "map"), one(NOTES, "remove", "note")],
    ["remove N5"],
  ],
  [["entry 0 is not found"], [one(NOTES, "open", "notes"), one(NOTES, "create", "notes")], ["create+open N2+N4"]],
  [
    ["15 characters are refused"],
    [one({}, "create", LONGEST), one({ [LONGEST]: "" }, "create", LONGEST)],
    ["create N1"],
  ],
  [
    ["15 characters are refused", "EINVAL for EEXIST"],
    [one({}, "create", LONGEST), one(NOTES, "create", "notes")],
    ["create G1", "create N1"],
  ],
  [
    ["start forgets the directory"],
    [one(NOTES, "create", "new"), one(NOTES, "copy", "notes", "new")],
    ["copy+create C1+P1"],
  ],
  [
    ["write takes the whole buffer"],
    [transfer(NOTES, "write", 3, 1), transfer(NOTES, "write", 2000, 5)],
    ["write W1+W5"],
  ],
  [
    ["one byte too many is moved"],
    [transfer(NOTES, "read", 4, 2), transfer(NOTES, "write", 4, 2)],
    ["read+write T3+W1"],
  ],
  [
    ["read ignores the position", "write takes the whole buffer"],
    [
      afterClose((fs) => [fs.open("todo")].forEach((fd) => ["mi", "lk"].forEach((data) => fs.expectRead(fd, data)))),
      transfer(NOTES, "write", 3, 1),
    ],
    ["read R1", "write W1"],
  ],
])("%j is told as it is", async (bugs, scripts, findings) => {
  expect((await judgeScripts(bugs, scripts)).brief).toEqual(findings);
});
