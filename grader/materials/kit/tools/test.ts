// `npm test` and `npm run watch`: vitest, with the names of tests in place of the names of files.
import { parseArgs } from "node:util";
import { startVitest, type CliOptions } from "vitest/node";
import { asTestName } from "./run/test-names.js";
import config from "./vitest/config.js";

const HELP = `npm test                     part one, and every extension that you have started
npm test -- rename copy      some tests, or an extension
npm test -- write -t block   only the cases with "block" in their titles
npm test -- --watch          again each time that you save
It also takes vitest's --bail, --reporter and --outputFile.`;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  run: { type: "boolean" },
  watch: { type: "boolean", short: "w", default: false },
  testNamePattern: { type: "string", short: "t" },
  bail: { type: "string" },
  reporter: { type: "string", multiple: true },
  outputFile: { type: "string" },
} as const;

// Vite takes what follows such a sign for the end of a URL, and then finds no file.
if (/[#?]/.test(config.root)) {
  console.error(`The tests cannot run in ${config.root}, so move the kit to a path without # or ? in it.`);
  process.exit(2);
}

try {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const { help, bail = "0", ...options } = values;
  if (!/^\d+$/.test(bail)) throw new Error("--bail takes the number of failures to stop at, such as --bail 1.");
  if (help) console.log(HELP);
  else await runTests(positionals, { ...options, bail: Number(bail) });
} catch (error) {
  console.error(`${(error as Error).message.replace(/ To specify a positional.*/s, "")}\n\n${HELP}`);
  process.exit(2);
}

async function runTests(words: string[], options: CliOptions): Promise<void> {
  const names = words.map(asTestName);
  const test = { ...config.test, provide: { names } };
  await startVitest("test", [], { ...options, root: config.root, config: false }, { ...config, test });
}
