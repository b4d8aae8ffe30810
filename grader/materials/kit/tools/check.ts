// `npm run check`: TypeScript's own check, with the kit's tsconfig.json.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { KitError, runCommand } from "./kit-error.js";
import { addStandIns } from "./run/add-stand-ins.js";
import { KIT_FOLDER } from "./settings.js";

const HELP = "npm run check   looks for type errors in skeleton/ and tests/";

await runCommand(HELP, async (args) => {
  if (args.length > 0) throw new KitError(`Nothing may follow this command.\n${HELP}`);
  addStandIns();
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const { status } = spawnSync(process.execPath, [tsc], { cwd: KIT_FOLDER, stdio: "inherit" });
  console.log(status === 0 ? "No type errors." : "\nA type error costs no marks, but it often points to a bug.");
  process.exitCode = status === 0 ? 0 : 1;
});
