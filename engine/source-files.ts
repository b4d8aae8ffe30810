import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** A student's work: the text of each file by its path under skeleton/, with forward slashes and without base/. */
export type SourceFiles = Readonly<Record<string, string>>;

/** The source in a skeleton/ folder on this computer. */
export function readSourceFiles(folder: string): SourceFiles {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.([cm]?[jt]s|json)$/.test(path) && !/^base\/|(^|\/)(\.|node_modules\/)/.test(path))
    .filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile());
  return Object.fromEntries(paths.sort().map((path) => [path, decode(readFileSync(join(folder, path)))]));
}

/** Some Windows editors save UTF-16, and mark it as such. */
function decode(bytes: Buffer): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes).replaceAll("\r\n", "\n");
}
