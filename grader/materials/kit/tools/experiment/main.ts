// `npm run experiment`, or with block sizes of your own: `npm run experiment -- 100 1000 10000`.
import { writeFileSync } from "node:fs";
import { BuildError } from "../../../../../engine/build/build-program.js";
import { CaseFailure } from "../../../../../engine/judge/case-failure.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { readSourceFiles } from "../../../../../engine/source-files.js";
import { SKELETON_FOLDER } from "../settings.js";
import { renderPage } from "./page.js";
import { runExperiment } from "./run-experiment.js";
import { METHOD, renderTable } from "./table.js";

const DEFAULT_BLOCK_SIZES = [128, 256, 512, 1024, 2048, 4096, 8192, 16_384, 32_768];
const [SMALLEST_BLOCK, LARGEST_BLOCK] = [16, 131_072];
const MOST_BLOCK_SIZES = 12;
const PAGE = "experiment.html";

process.exitCode = await main(process.argv.slice(2));

async function main(args: string[]): Promise<number> {
  const problem = findProblem(args);
  if (problem !== undefined) {
    console.error(`${problem}\nFor example: npm run experiment -- 100 1000 10000`);
    return 2;
  }
  const blockSizes = args.length === 0 ? DEFAULT_BLOCK_SIZES : [...new Set(args.map(Number))].sort((a, b) => a - b);
  console.log(`${METHOD.join("\n")}\n`);
  try {
    const rows = await runExperiment(readSourceFiles(SKELETON_FOLDER), blockSizes);
    console.log(renderTable(rows));
    writeFileSync(PAGE, renderPage(rows));
    console.log(`\nThe charts are in ${PAGE}: open it in a browser.`);
    return 0;
  } catch (error) {
    if (!(error instanceof CaseFailure || error instanceof BuildError)) throw error;
    console.error(`The experiment stopped: ${error.message.split("\n").map(plainText).join("\n")}`);
    console.error("It measures your own code, so get `npm test -- transfer` to pass first.");
    return 1;
  }
}

function findProblem(args: string[]): string | undefined {
  if (args.length > MOST_BLOCK_SIZES) return `Give at most ${MOST_BLOCK_SIZES} block sizes, not ${args.length}.`;
  const bad = args.find((arg) => !/^\d+$/.test(arg) || Number(arg) < SMALLEST_BLOCK || Number(arg) > LARGEST_BLOCK);
  if (bad === undefined) return undefined;
  return `A block size is a whole number of bytes from ${SMALLEST_BLOCK} to ${LARGEST_BLOCK}, not "${plainText(bad)}".`;
}
