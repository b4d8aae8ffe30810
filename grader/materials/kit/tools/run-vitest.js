// `npm test` and `npm run watch`. It is plain JavaScript because vitest starts a second sooner with no loader.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { startVitest } from "vitest/node";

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
};

try {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const { help, bail = 0, ...options } = values;
  if (!/^\d+$/.test(bail)) throw new Error("--bail takes the number of failures to stop at, such as --bail 1.");
  const config = fileURLToPath(new URL("vitest.config.ts", import.meta.url));
  if (help) console.log(HELP);
  else await startVitest("test", [], { ...options, bail: Number(bail), config, provide: { names: positionals } });
} catch (error) {
  console.error(`${error.message.replace(/ To specify a positional.*/s, "")}\n\n${HELP}`);
  process.exit(2);
}
