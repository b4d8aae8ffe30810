import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa, type ResultPromise } from "execa";
import { writeFiles } from "../../grader/support/write-files.js";
import { folderOfNode } from "./other-node.js";

export const NPM_INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];

interface RunOptions {
  /** From the installation's folder. */
  cwd?: string;
  env?: Record<string, string>;
  exitCode?: number;
}

/** A folder outside the checkout, with the package installed in it, and one version of Node first on the PATH. */
export class Installation {
  private constructor(
    readonly folder: string,
    private readonly path: string,
  ) {}

  /** Without `nodeMajor`, it uses the Node that is on the PATH already. */
  static async of(source: string, folder: string, nodeMajor?: number): Promise<Installation> {
    await writeFiles(folder, { "package.json": "{}" });
    const path = [join(folder, "node_modules/.bin"), process.env.PATH].join(delimiter);
    const plain = new Installation(folder, path);
    const installation = nodeMajor === undefined ? plain : await plain.onNode(nodeMajor);
    await installation.run("npm", [...NPM_INSTALL, source]);
    return installation;
  }

  async onNode(major: number): Promise<Installation> {
    const other = new Installation(this.folder, [await folderOfNode(major), this.path].join(delimiter));
    assert.match(await other.run("node", ["--version"]), new RegExp(`^v${major}\\.`));
    return other;
  }

  spifs(...args: string[]): Promise<string> {
    return this.run("spifs", args);
  }

  /** Returns all that it printed. Any other exit code than the expected one is an error. */
  async run(file: string, args: string[], options: RunOptions = {}): Promise<string> {
    const { all, exitCode, message } = await this.start(file, args, options);
    assert.equal(exitCode, options.exitCode ?? 0, `In ${this.folder}: ${message ?? all}`);
    return all;
  }

  start(file: string, args: string[], { cwd = "", env }: RunOptions = {}): ResultPromise<{ all: true; reject: false }> {
    // Under GitHub Actions, a kit would otherwise add its score to this project's own summary.
    const usual = { PATH: this.path, GITHUB_STEP_SUMMARY: "", NO_COLOR: "1", FORCE_COLOR: undefined };
    return execa(file, args, { cwd: join(this.folder, cwd), env: { ...usual, ...env }, all: true, reject: false });
  }

  read(path: string): string {
    return readFileSync(join(this.folder, path), "utf8");
  }

  readJson<Shape>(path: string): Shape {
    return JSON.parse(this.read(path)) as Shape;
  }
}
