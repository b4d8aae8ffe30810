import { createHash } from "node:crypto";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { create } from "tar";
import { expect, it } from "vitest";
import { findProgram } from "../../../engine/sandbox/find-program.js";
import { workspace } from "../../cli/cli.fixture.js";
import { fillTemplate } from "./pack-grader.js";

// Without curl, the script would install it.
it.runIf(process.platform === "linux" && findProgram(["curl"]))(
  "Gradescope's setup names the fix on an image that cannot run Node",
  async () => {
    const { folder, write } = workspace({
      "source/setup.sh": fillTemplate("setup.sh", { node: 24, esbuild: "0.0.0" }),
      "build/bin/node": "#!/bin/sh\necho 'GLIBC_2.28 not found' >&2\nexit 1\n",
      "latest-v24.x/SHASUMS256.txt": "",
    });
    const name = `node-v24.0.0-linux-${process.arch}.tar.gz`;
    const file = join(folder, "latest-v24.x", name);
    chmodSync(join(folder, "build/bin/node"), 0o755);
    await create({ cwd: folder, file, gzip: true }, ["build"]);
    write("latest-v24.x/SHASUMS256.txt", `${createHash("sha256").update(readFileSync(file)).digest("hex")}  ${name}\n`);

    const env = { SPIFS_ROOT: folder, NODEJS_ORG_MIRROR: pathToFileURL(folder).href };
    const { stderr, exitCode } = await execa("bash", [join(folder, "source/setup.sh")], { env, reject: false });
    expect(stderr).toMatch(/GLIBC_2.28 not found\nThis base image cannot run Node 24.*Ubuntu 22.04 or later.$/);
    expect(exitCode).toBe(1);
  },
);
