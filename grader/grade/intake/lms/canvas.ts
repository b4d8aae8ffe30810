import type { Claim, Lms } from "./lms.js";

const ANONYMOUS = /^(?<late>LATE_)?anon_(?<id>[A-Za-z\d]+)_(?:\d+_|(?=(?:text|link)\.html$))/;
const NAMED = /^(?<name>[^/]*?)(?<late>_LATE|_late)?_(?<id>\d+)_(?:\d+_|(?=(?:text|link)\.html$))/;

export const canvas: Lms = {
  name: "canvas",
  open(entries) {
    // These names are not distinctive. But a download is flat, and its ids are not all one, as a year would be.
    const claims = entries.flatMap(({ path }) => (path.includes("/") ? [] : (claim(path) ?? [])));
    const ids = new Set(claims.map(({ id }) => id));
    const names = new Set(claims.map(({ id, students }) => students?.[0]?.name ?? id));
    return 2 * ids.size > names.size ? claim : () => undefined;
  },
};

function claim(path: string): Claim | undefined {
  const match = ANONYMOUS.exec(path) ?? NAMED.exec(path);
  const { name, late, id } = match?.groups ?? {};
  if (!match || !id) return undefined;
  const students = name ? [{ name }] : [];
  return { id, students, path: path.slice(match[0].length), markedLate: Boolean(late), feedbackPrefix: match[0] };
}
