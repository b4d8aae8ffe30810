// The kit's viewer and shell for `spifs try`, with the sandbox as their host.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { violationName } from "../../engine/judge/findings/violation.js";
import { violationsIn } from "../../engine/judge/findings/investigator.js";
import { planPart } from "../../engine/judge/judge-part.js";
import { LARGEST_USUAL_DISK, type Run } from "../../engine/judge/plan.js";
import type { Part } from "../../engine/part.js";
import type { Finding } from "../../engine/report/format-finding.js";
import { GuardError } from "../../engine/sandbox/running-host.js";
import type { SourceFiles } from "../../engine/source-files.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import type { Course } from "../course/course.js";
import { PARTS } from "../course/parts/catalog.js";
import { loadSuite } from "../course/parts/suite.js";
import { sandboxHere } from "../grade/run/sandbox-here.js";
import { WORKBENCH, type Workbench } from "../materials/kit/tools/code/open-code.js";
import { isStudentsMistake } from "../materials/kit/tools/kit-error.js";
import { runCases, type EndedCase } from "../materials/kit/tools/run/run-cases.js";
import { SETTINGS } from "../materials/kit/tools/settings.js";
import { runShell } from "../materials/kit/tools/shell/run-shell.js";
import { chooseCase, type ChosenCase } from "../materials/kit/tools/view/choose-case.js";
import { recordCase } from "../materials/kit/tools/view/record-case.js";
import { showCase } from "../materials/kit/tools/view/write-page.js";
import { UserError } from "../support/user-error.js";

interface Wanted {
  view?: boolean;
  shell?: boolean;
  case?: string;
  part?: string;
  hidden?: boolean;
}

export async function openKitTools(
  readFiles: Workbench["readFiles"],
  { limits, seed, scoring, sizes }: Course,
  findings: readonly Finding[],
  wanted: Wanted,
): Promise<void> {
  try {
    const startHost = await sandboxHere();
    // The pages outlast the command, for the browser to read.
    const pagesFolder = mkdtempSync(join(tmpdir(), "spifs-try-"));
    Object.assign(WORKBENCH, { readFiles, startHost, pagesFolder, historyFile: undefined } satisfies Workbench);
    const modestSizes = sizes?.filter((size) => size <= LARGEST_USUAL_DISK);
    Object.assign(SETTINGS, { limits, seed, scoring, sizes: modestSizes?.length ? modestSizes : undefined });

    if (wanted.view) {
      const files = await readFiles();
      const chosen = await caseToView(files, findings, wanted);
      showCase(chosen.test, await recordCase(chosen, files));
    }
    if (wanted.shell) await runShell(wanted.part && wanted.part !== BASE_PART.name ? [wanted.part] : []);
  } catch (error) {
    if (error instanceof GuardError) throw new UserError(`The code was not run, because ${error.message}`);
    throw isStudentsMistake(error) ? new UserError(error.message) : error;
  }
}

/** The case of the first finding that may be shown. With none, a public case. */
async function caseToView(files: SourceFiles, findings: readonly Finding[], wanted: Wanted): Promise<ChosenCase> {
  if (wanted.case !== undefined) return chooseCase(wanted.case.trim().split(/\s+/), files);
  const ofPart = findings.filter(({ part }) => part === (wanted.part ?? part));
  const finding = ofPart.find(({ hidden, size }) => (wanted.hidden || !hidden) && size <= LARGEST_USUAL_DISK);
  if (finding === undefined) {
    if (ofPart.length > 0)
      console.log("Only hidden cases or very large disks show the findings, so this is another case.");
    return chooseCase([wanted.part ?? BASE_PART.name], files);
  }

  const part = PARTS.find(({ name }) => name === finding.part) as Part;
  const { test, size, hidden } = finding;
  const runs = planPart(part, await loadSuite(part), { scoring: "findings" }).filter((it) => it.test.name === test);
  const found = runs.find((it) => it.case.title === finding.case && !!it.isHidden === hidden) as Run;
  const number = [...new Set(runs.map((it) => it.test))].flatMap(({ cases }) => cases).indexOf(found.case) + 1;
  const [ended] = (await runCases([{ part, test, number, size, isOwn: false, run: { ...found, size } }], files)) as [
    EndedCase,
  ];
  const violations = violationsIn(ended.rules);
  const violation = violations.find((it) => violationName(it) === violationName(finding)) ?? violations[0];
  return { ...ended, violation, isPastAViolation: violation !== violations[0] };
}
