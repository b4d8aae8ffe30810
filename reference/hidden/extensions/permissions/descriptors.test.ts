import { bytes, noise } from "../../../../tests/base-test.js";
import { APPEND_ONLY, PermissionsTest, READ_ONLY } from "../../../../tests/extensions/permissions/permissions-test.js";
import { changeUnderCrowds } from "./crowds.js";
import { walkDescriptors, walkOperations } from "./flag-walks.js";
import { expectRefusedTransfers } from "./old-rules.js";

export class DescriptorsTest extends PermissionsTest {
  readonly name = "permissions-descriptors";
  override readonly needs = ["setFlags"];

  protected define(): void {
    this.case("clearing a flag frees a descriptor that was opened under it", () => {
      const fs = this.mount({ vault: "gold" }, { flags: { vault: READ_ONLY | APPEND_ONLY } });
      const fd = fs.open("vault");
      this.expectDenied(fs, () => fs.expectRead(fd, "g"));
      fs.setFlags("vault", 0);
      fs.expectRead(fd, "g");
      fs.writeAll(fd, "i");
      fs.expectFile("vault", "gild");
    });

    this.case("an append leaves its own descriptor at the end, and others where they were", "small", () => {
      const fs = this.mount({ trail: "abcd" });
      const [writer, reader] = [fs.open("trail"), fs.open("trail")];
      fs.writeAll(writer, "A");
      fs.expectRead(reader, "Ab");
      const atEnd = fs.open("trail");
      fs.expectRead(atEnd, "Abcd");
      fs.setFlags("trail", APPEND_ONLY);
      fs.writeAll(writer, "e");
      fs.setFlags("trail", 0);
      fs.writeAll(writer, "f");
      fs.expectFile("trail", "Abcdef");
      fs.expectRead(reader, "cdef");
      fs.expectRead(atEnd, "ef");
    });

    this.case("an append that is refused, or is of 0 bytes, moves no position", "small", () => {
      const fs = this.mount({ trail: "abcd" }, { flags: { trail: APPEND_ONLY } });
      const fd = fs.open("trail");
      fs.expectRefusal("EFBIG", () => fs.writeAll(fd, noise(1021)));
      fs.expectRefusal("EINVAL", () => fs.write(fd, bytes("x"), 2));
      fs.writeAll(fd, "");
      fs.setFlags("trail", 0);
      fs.expectRead(fd, "abcd");
    });

    this.case("a refused read or write does not shift a later append", "small", () => {
      const fs = this.mount({ trail: "abcd" });
      const fd = fs.open("trail");
      fs.expectRefusal("ERANGE", () => fs.expectRead(fd, "abcde"));
      fs.expectRefusal("EINVAL", () => fs.write(fd, bytes("x"), 2));
      fs.setFlags("trail", APPEND_ONLY);
      fs.writeAll(fd, "e");
      fs.expectFile("trail", "abcde");
    });

    this.case("a descriptor obeys its own file, not the one that took its old name", "small", () => {
      const fs = this.mount({ first: "1", second: "2" });
      const [one, two] = [fs.open("first"), fs.open("second")];
      fs.expectRefusal("EEXIST", () => fs.rename("first", "second"));
      fs.rename("first", "third");
      fs.rename("second", "first");
      fs.setFlags("first", READ_ONLY);
      fs.writeAll(one, "x");
      this.expectDenied(fs, () => fs.writeAll(two, "x"));
      fs.expectFiles({ third: "x", first: "2" });
    });

    this.case("a descriptor forgets its file when it is closed, or the disk is formatted", "small", () => {
      const fs = this.mount({ deed: "mine", pad: "" }, { flags: { deed: READ_ONLY } });
      const closed = fs.open("deed");
      this.expectDenied(fs, () => fs.writeAll(closed, "x"));
      fs.close(closed);
      fs.expectRefusal("EBADF", () => fs.writeAll(closed, "x"));
      const fd = fs.open("pad");
      fs.writeAll(fd, "x");
      fs.format();
      fs.expectRefusal("EBADF", () => fs.writeAll(fd, "x"));
    });

    this.case("neither setFlags nor a refusal moves a position, whatever the flags", "small", () => {
      const data = "abcdefghijkl";
      const fs = this.mount({ trail: data });
      const fd = fs.open("trail");
      for (let flags = 0; flags < 8; flags++) {
        fs.setFlags("trail", flags);
        expectRefusedTransfers(fs, fd, flags);
        fs.setFlags("trail", 0);
        fs.expectRead(fd, data.charAt(flags));
      }
    });

    this.case("a new flag binds every descriptor of its file, and none on another disk", "small", () => {
      const [one, two] = [this.mount({ deed: "mine" }), this.mount({ pad: "", deed: "ours" })];
      const [fds, far] = [[one.open("deed"), one.open("deed")], two.open("deed")];
      one.setFlags("deed", READ_ONLY | APPEND_ONLY);
      for (const fd of fds) {
        this.expectDenied(one, () => one.writeAll(fd, "x"));
        this.expectDenied(one, () => one.expectRead(fd, "m"));
      }
      two.writeAll(far, "f");
      two.expectRead(far, "urs");
    });

    this.case("any mix of flags, sizes and operations keeps the rules", "smallest", () => {
      for (let flags = 0; flags < 8; flags++) {
        const fs = this.mount({ nil: "", whole: noise(1024, flags) }, { flags: { nil: flags, whole: flags } });
        for (const name of ["nil", "whole"]) {
          fs.attempt("copy", [name, `${name}2`]);
          fs.attempt("rename", [name, `${name}3`]);
          fs.attempt("remove", [fs.files.has(name) ? name : `${name}3`]);
        }
      }
      const fs = this.mount({ a: noise(1000, 1), ab: "" }, { flags: { a: APPEND_ONLY }, onlyFree: [3, -1] });
      walkOperations(fs, ["a", "ab", "b", "fourteenLetter"]);
    });

    this.case("descriptors of one file keep the rules in any order, while its flags change", "smallest", () => {
      for (let flags = 0; flags < 8; flags++) {
        const data = noise([0, 1000, 12][flags % 3] ?? 0, flags);
        walkDescriptors(this.mount({ trail: data }, { flags: { trail: flags } }), "trail", flags);
      }
      changeUnderCrowds((files, flags) => this.mount(files, { flags }));
    });
  }
}
