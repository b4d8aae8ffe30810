import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa, execaSync } from "execa";
import { findProgram } from "../../../engine/sandbox/find-program.js";

const LINKER = "x86_64-w64-mingw32-ld";

/** Native add-ons need this library for random bytes. Wine 8 lacks it, but has the same function elsewhere. */
const MISSING_LIBRARY = "bcryptprimitives.dll";
const ITS_EXPORTS = `LIBRARY ${MISSING_LIBRARY}\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n`;

/** A Windows of its own in a temporary folder. Its processes and files go when this process ends. */
export class Wine {
  readonly #folder: string;
  readonly #env: Record<string, string>;

  constructor() {
    if (["wine", "wineserver", LINKER].some((name) => findProgram([name]) === undefined)) {
      throw new Error("Install Debian's wine, wine64 and binutils-mingw-w64-x86-64, as .ci/run does.");
    }
    this.#folder = mkdtempSync(join(tmpdir(), "spifs-wine-"));
    this.#env = {
      WINEPREFIX: join(this.#folder, "prefix"),
      TMPDIR: this.#folder,
      WINEDEBUG: "-all",
      // No offer to download .NET or a browser, and no entry in the user's menus.
      WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
      // Wine reads the names of files in the locale's encoding.
      LC_ALL: "C.UTF-8",
      // Wine gives a hidden console no title, and Node aborts when it reads an empty one.
      NODE_OPTIONS: "--title=node",
    };
    process.once("exit", () => this.#remove());
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));
  }

  /** Where Linux has a path on drive C:. */
  onDriveC(path: string): string {
    return join(this.#folder, "prefix/drive_c", path);
  }

  async boot(): Promise<void> {
    await this.run(["winecfg", "-v", "win10"]);
    // Wine stops a moment after its last program, and one that starts in that moment may fail.
    await execa("wineserver", ["--wait"], { env: this.#env });
    const definition = join(this.#folder, "library.def");
    writeFileSync(definition, ITS_EXPORTS);
    const library = this.onDriveC(`windows/system32/${MISSING_LIBRARY}`);
    await execa(LINKER, ["--shared", "--entry", "0", "-o", library, definition]);
  }

  /** Gives all that a Windows program printed. That goes through a file: Node under Wine cannot use a Linux pipe. */
  async run(args: string[], { cwd = this.#folder, env = {} } = {}): Promise<string> {
    const log = join(this.#folder, "output.txt");
    // execa's types list only the first few descriptors.
    const file = openSync(log, "w") as 3;
    const options = { cwd, env: { ...this.#env, ...env }, reject: false };
    const { failed, shortMessage } = await execa("wine", args, { ...options, stdio: ["ignore", file, file] });
    closeSync(file);
    const output = readFileSync(log, "utf8");
    if (failed) throw new Error(`${shortMessage}\n${output}`);
    return output;
  }

  #remove(): void {
    // Each prefix has its own server, which takes that prefix's processes with it. It may have ended already.
    for (const flag of ["--kill", "--wait"]) execaSync("wineserver", [flag], { env: this.#env, reject: false });
    rmSync(this.#folder, { recursive: true, maxRetries: 5 });
  }
}

/** Wine's name for a path of Linux. */
export function onDriveZ(path: string): string {
  return `Z:${path.replaceAll("/", "\\")}`;
}
