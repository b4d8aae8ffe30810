import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { PARTS } from "./catalog.js";
import { referenceFiles, stubFiles } from "./read-sources.js";
import { isStub } from "./started-extensions.js";

const THROW = 'throw new Error("not implemented");';
const METHOD = /^ {2}[\w ]+\(.*\{\n.*not implemented.*\n {2}\}\n/m;

const OTHER_KITS = {
  "other constants": (stub) => `export const OLD = "/*";\n${stub.replaceAll(/= \d+;/g, "= 99;")}`,
  "other imports and comments": (stub) =>
    `import {\n  read,\n} from './old.js'\n${stub.replaceAll("/**", "/** write() {")}`,
  "other signatures": (stub) => stub.replaceAll("): void", ", flags = 0): { ok: boolean }").replaceAll("override ", ""),
  "a method more": (stub) => stub.replace(METHOD, `$&  old(): void { ${THROW} }\n`),
  "a method fewer": (stub) => stub.replace(METHOD, ""),
  "a given helper": (stub) => stub.replace(METHOD, "$&  protected half(n: number) { return this.disk.read(n) / 2; }\n"),
  "another message": (stub) => stub.replaceAll('"not implemented");', "'TODO: Not implemented yet') // yours"),
  "Windows line ends": (stub) => `let old;\n${stub}`.replaceAll("\n", "\r\n"),
  "a compiler's layout": (stub) => transformSync(stub, { loader: "ts" }).code,
};

describe.each(PARTS)("the stub of $name", ({ entry, className }) => {
  const stub = stubFiles()[entry];
  const [, first] = /(\w+)\(/.exec(METHOD.exec(stub)[0]);

  it("is not started, whichever kit it comes from", () => {
    const started = Object.entries(OTHER_KITS).filter(([, change]) => !isStub(change(stub), entry));
    expect(started.map(([kind]) => kind)).toEqual([]);
  });

  it("is started by any one method, however it is written", () => {
    const pieces = stub.split(THROW);
    const eachFilled = pieces
      .slice(1)
      .map((_, at) => `${pieces.slice(0, at + 1).join(THROW)}${pieces.slice(at + 1).join(THROW)}`);
    const works = [
      ...eachFilled,
      referenceFiles()[entry],
      stub.replace(THROW, `if (this.ready) return; ${THROW}`),
      stub.replace(METHOD, `  ${first} = () => {};\n`),
      `${stub}Object.assign(${className}.prototype, mine);`,
      `export class ${className} extends Mine { ${METHOD.exec(stub)[0]} }`,
      `export { ${className} } from "./mine.js";`,
    ];
    expect(works.filter((work) => isStub(work, entry))).toEqual([]);
  });

  it("is no other part's stub", () => {
    expect(PARTS.filter((part) => isStub(stub, part.entry)).map((part) => part.entry)).toEqual([entry]);
  });
});
