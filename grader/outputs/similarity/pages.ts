import { countOf } from "../../../engine/judge/show.js";
import { renderPage } from "../reports/html/render-page.js";
import { SIMILARITY } from "../reports/staff-pages.js";
import { Clusters } from "./clusters.js";
import type { Comparison, Lead } from "./find-leads.js";
import type { Profile } from "./fingerprints.js";
import { sideBySide } from "./side-by-side.js";
import { labelOf } from "./work.js";

const ALWAYS_SHOWN = 200;
const KINDS = { whole: "part one or the extension is nearly the same", passages: "passages that few others have" };

/** The list of leads and a page for each, by file name. */
export function similarityPages(
  { leads, clusters, compared, notCompared }: Comparison,
  course: string,
  classStamp: string,
): Map<string, string> {
  const pages = new Map<string, string>();
  const add = (template: string, fileName: string, title: string, content: object): void => {
    const url = new URL(`templates/${template}`, import.meta.url);
    pages.set(fileName, renderPage({ template: url, fileName, title, content: { course, ...content } }));
  };

  const shown = shownLeads(leads).map((lead, index) => ({ lead, number: index + 1, ...describe(lead) }));
  for (const { lead, ...facts } of shown) {
    const { rows, files } = sideBySide(lead.a, lead.b);
    const next = facts.number < shown.length && facts.number + 1;
    const columns = rows.map((row) => row.map((listing) => [listing]));
    const sections = [
      { title: "Function by function", rows: columns },
      { title: "Both hand-ins in full", rows: [files] },
    ];
    const stamps = [lead.a, lead.b].flatMap(({ work }) => (work.earlier === undefined && work.stamp) || []).join(" ");
    add("pair", `lead-${facts.number}.html`, `Lead ${facts.number}`, { ...facts, next, sections, stamps });
  }
  add("leads", SIMILARITY.index, "Similarity leads", {
    classStamp,
    summary: `${countOf(leads.length, "lead")} among ${countOf(compared, "hand-in")}`,
    leads: shown,
    unlisted: leads.length - shown.length,
    clusters: clusters.map((works) => ({ size: works.length, names: works.map(labelOf) })),
    notCompared: notCompared.map(({ work, reason }) => ({ name: labelOf(work), reason })),
  });
  return pages;
}

export function describe({ a, b, share, kind }: Lead): { a: string; b: string; percent: number; why: string } {
  return { a: labelOf(a.work), b: labelOf(b.work), percent: Math.round(100 * share), why: KINDS[kind] };
}

/** A cluster of 100 has 4950 pairs. Past the first leads, only those are shown that bring in somebody new. */
function shownLeads(leads: Lead[]): Lead[] {
  const clusters = new Clusters<Profile>();
  return leads.filter(({ a, b }, index) => clusters.join(a, b) || index < ALWAYS_SHOWN);
}
