import { ownManifest } from "../../support/own-manifest.js";
import { BUILT_FOLDER } from "./tools/settings.js";

export const LAUNCHER = `${BUILT_FOLDER}/bin/kit.js`;

/** For `npm run check` and for editors. */
const TYPE_PACKAGES = ["@types/node", "typescript"];

/** The kit's package.json. It takes its versions from this project's, so the kit runs what the grader runs. */
export function kitManifest(commands: readonly string[], packages: readonly string[]): object {
  const own = ownManifest();
  const versions = { ...own.dependencies, ...own.devDependencies };
  return {
    name: "spifs-kit",
    private: true,
    type: "module",
    engines: own.engines,
    scripts: {
      ...Object.fromEntries(commands.map((name) => [name, `node ${LAUNCHER} ${name}`])),
      watch: `node ${LAUNCHER} test --watch`,
    },
    devDependencies: Object.fromEntries([...packages, ...TYPE_PACKAGES].sort().map((name) => [name, versions[name]])),
  };
}
