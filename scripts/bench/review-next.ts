// `node --import tsx scripts/bench/review-next.ts`: how long `spifs review` takes to move to the next of 500 students.
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import { launchBrowser } from "../../grader/support/browser.fixture.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { sampleClass } from "../../reference/sample/sample-class.js";
import { MACHINE } from "./timings.js";

const STUDENTS = 500;
const MOVES = 30;
const TARGET_MS = 200;
/** Before each move, in turn. The longest lets the outputs start being rewritten, so that some moves compete with that. */
const PAUSES_MS = [6000, 0, 300, 300, 1000, 300];

const COURSE = `rubric:
  Style:
    points: 10
    items:
      names: { points: -2, text: Names do not say what things are. }
`;

/** Runs in the page: presses the keys at once, and times them until the next student has been painted. */
const TIME_KEYS = `async (keys) => {
  const [start, title] = [performance.now(), document.title];
  for (const key of keys) document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  while (document.title === title) await new Promise(requestAnimationFrame);
  await new Promise((painted) => setTimeout(painted));
  return performance.now() - start;
}`;

const folder = await mkdtemp(join(tmpdir(), "spifs-bench-"));
try {
  await writeFiles(folder, classFiles());
  const spifs = projectPath("grader/bin/spifs.js");
  await execa(process.execPath, [spifs, "grade", "class", "--gradebook", "export.csv"], { cwd: folder });
  const server = execa(process.execPath, [spifs, "review", "--marker", "ta", "--port", "0"], {
    cwd: folder,
    reject: false,
  });
  try {
    const [output] = (await once(server.stdout, "data")) as [Buffer];
    const url = /http\S+/.exec(String(output))?.[0] ?? "";
    console.log(MACHINE);
    const { moving, both } = await timeMoves(url);
    const slow = report(`Moving to the next of ${STUDENTS} students`, moving);
    report("Saving an item, then moving", both);
    if (slow >= TARGET_MS) process.exitCode = 1;
  } finally {
    server.kill("SIGKILL");
    await server;
  }
} finally {
  await rm(folder, { recursive: true });
}

/** The sample class's solutions over and over, with a gradebook, and four marks for each of the first 400. */
function classFiles(): Record<string, string> {
  const solutions = sampleClass(referenceFiles()).filter(({ uploads }) => "file-system.ts" in uploads);
  const ids = Array.from({ length: STUDENTS }, (_, index) => `s${index}`);
  const code = ids.flatMap((id, index) =>
    Object.entries(solutions[index % solutions.length]?.uploads ?? {}).map(([name, text]) => [
      `class/${id}/${name}`,
      text,
    ]),
  );
  const rows = ids.map((id, index) => `Student ${id},${index + 1},${id},A,`);
  const marks = ids
    .slice(0, 400)
    .flatMap((id) => [10, 20, 30, 40].map((line) => `${id},names,A comment for ${id},file-system.ts,${line}`));
  return {
    ...(Object.fromEntries(code) as Record<string, string>),
    "course.yaml": COURSE,
    "export.csv": ["Student,ID,SIS Login ID,Section,SPIFS (1)", "Points Possible,,,,100", ...rows].join("\n"),
    "spifs-results/marks/ta.csv": ["student,item,comment,file,line", ...marks].join("\n"),
  };
}

async function timeMoves(url: string): Promise<Record<"moving" | "both", number[]>> {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url);
    await page.waitForSelector(".line");
    const times = { moving: [] as number[], both: [] as number[] };
    for (let move = 0; move < MOVES; move++) {
      await sleep(PAUSES_MS[move % PAUSES_MS.length]);
      times.moving.push(await page.evaluate<number>(`(${TIME_KEYS})(["n"])`));
      times.both.push(await page.evaluate<number>(`(${TIME_KEYS})(["1", "n"])`));
    }
    return times;
  } finally {
    await browser.close();
  }
}

/** Prints the figures, and gives the 95th percentile. */
function report(what: string, times: number[]): number {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => Math.round(sorted[Math.ceil(share * sorted.length) - 1] ?? 0);
  console.log(`${what}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, slowest ${at(1)} ms, of ${MOVES}`);
  return at(0.95);
}
