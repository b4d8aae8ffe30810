import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa, type ResultPromise } from "execa";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { folderOfNode, folderOfNpm } from "./other-node.js";

export const NPM_INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];

export type Source = "tarball" | "git URL";

/** Major versions. */
export interface Versions {
  node?: number;
  npm?: number;
}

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

  /** By the manual's steps. A version that is not given is the one on the PATH. */
  static async of(source: Source, folder: string, versions: Versions): Promise<Installation> {
    await writeFiles(folder, { "package.json": "{}" });
    let it = new Installation(folder, [join(folder, "node_modules/.bin"), process.env.PATH].join(delimiter));
    if (versions.node !== undefined) it = await it.onNode(versions.node);
    if (versions.npm !== undefined) it = await it.using("npm", versions.npm, await folderOfNpm(versions.npm));
    await (source === "tarball" ? it.installTarball() : it.installGitUrl(versions));
    return it;
  }

  async onNode(major: number): Promise<Installation> {
    return this.using("node", major, await folderOfNode(major));
  }

  private async using(program: string, major: number, bin: string): Promise<Installation> {
    const other = new Installation(this.folder, [bin, this.path].join(delimiter));
    assert.match(await other.run(program, ["--version"]), new RegExp(`^v?${major}\\.`, "m"));
    return other;
  }

  private async installTarball(): Promise<void> {
    const name = await this.run("npm", ["pack", "--silent", projectPath()]);
    await this.run("npm", [...NPM_INSTALL, `./${name}`]);
  }

  private async installGitUrl({ npm = 0 }: Versions): Promise<void> {
    const install = [...NPM_INSTALL, `git+${pathToFileURL(projectPath()).href}`];
    if (npm >= 12) {
      assert.match(await this.run("npm", install, { exitCode: 1 }), /EALLOWGIT/);
      await this.run("npm", ["config", "set", "allow-git=root", "--location=project"]);
    }
    await this.run("npm", install);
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
