import { join } from "node:path";
import { countOf } from "../../../engine/judge/show.js";
import { plainText } from "../../../engine/report/plain-text.js";
import { listSome } from "../../support/lists.js";
import { shownPath, toJson } from "../../support/user-files.js";
import type { ResultsFolder } from "../record/open-results.js";
import { courseLine } from "../reports/labels.js";
import { SIMILARITY, stampOfClass } from "../reports/staff-pages.js";
import { writePages } from "../write-pages.js";
import { findLeads, type Comparison } from "./find-leads.js";
import { describe, similarityPages } from "./pages.js";
import { labelOf, worksIn, type Work } from "./work.js";

const PRINTED = 10;

/** Writes similarity.json and the pages into the results folder, and returns the lines to print. */
export async function writeSimilarity(graded: ResultsFolder, earlier: readonly Work[]): Promise<string[]> {
  const { folder, index, json } = SIMILARITY;
  const comparison = findLeads(worksIn(graded), earlier);
  const stamp = stampOfClass(graded.results);
  const pages = similarityPages(comparison, courseLine(graded.results.course), stamp);
  const files = new Map([...pages].map(([name, html]) => [`${folder}/${name}`, html]));
  await writePages(graded.folder, [folder], files.set(json, similarityJson(comparison, stamp)));
  return summary(comparison, shownPath(join(graded.folder, folder, index))).map(plainText);
}

function similarityJson({ leads, clusters, notCompared }: Comparison, madeFrom: string): string {
  return toJson({
    version: 1,
    madeFrom,
    stale: false,
    leads: leads.map(({ a, b, share, kind }) => ({
      a: a.work.id,
      b: b.work.id,
      earlier: b.work.earlier,
      share: Math.round(100 * share) / 100,
      kind,
    })),
    clusters: clusters.map((works) => works.map(({ id, earlier }) => ({ id, earlier }))),
    notCompared: notCompared.map(({ work: { id, earlier }, reason }) => ({ id, earlier, reason })),
  });
}

function summary({ leads, clusters, compared, notCompared }: Comparison, page: string): string[] {
  const strongest = leads.slice(0, PRINTED).map(describe);
  const skipped = notCompared.map(({ work, reason }) => `Not compared: ${labelOf(work)}, as ${reason}.`);
  return [
    `${leads.length === 0 ? "No leads" : countOf(leads.length, "lead")} among ${countOf(compared, "hand-in")}.`,
    ...strongest.map(({ a, b, percent }) => `${String(percent).padStart(5)}%  ${a} and ${b}`),
    ...(leads.length > PRINTED ? [`        and ${leads.length - PRINTED} more`] : []),
    ...clusters.slice(0, PRINTED).map((works) => `A cluster of ${works.length}: ${listSome(works.map(labelOf))}.`),
    ...skipped.slice(0, PRINTED),
    ...(skipped.length > PRINTED ? [`Another ${skipped.length - PRINTED} were not compared. ${page} names them.`] : []),
    ...(leads.length > 0 ? [`A lead is a reason to look, and proves nothing. See them side by side: ${page}`] : []),
  ];
}
