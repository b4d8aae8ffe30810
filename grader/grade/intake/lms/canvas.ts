import type { Claim, Lms } from "./lms.js";

const ANONYMOUS = /^(?<late>LATE_)?anon_(?<id>[A-Za-z\d]+)_(?:\d+_|(?=(?:text|link)\.html$))/;
const NAMED = /^(?<name>[^/]*?)(?<late>_LATE|_late)?_(?<id>\d+)_(?:\d+_|(?=(?:text|link)\.html$))/;
/** A group such as "team_1" ends in a short number, which NAMED would take for the id. */
const NUMBERED_NAME =
  /^(?<name>[^/]*?(?:_\d{1,3})+)(?<late>_LATE|_late)?_(?<id>\d{4,})_(?:\d{4,}_|(?=(?:text|link)\.html$))/;

export const canvas: Lms = {
  name: "canvas",
  open(entries) {
    const paths = entries.flatMap(({ path }) => (path.includes("/") ? [] : path));
    // On a site whose ids are short, a third number belongs to the student's own name for the file.
    const hasShortIds = paths.some(
      (path) => !numberedName(path) && /^\d{1,3}$/.test(NAMED.exec(path)?.groups?.id ?? ""),
    );
    const claim = (path: string): Claim | undefined =>
      claimOf(path, ANONYMOUS.exec(path) ?? (hasShortIds ? null : numberedName(path)) ?? NAMED.exec(path));

    // These names are not distinctive. But a download is flat, and its ids are not all one, as a year would be.
    const claims = paths.flatMap((path) => claim(path) ?? []);
    const ids = new Set(claims.map(({ id }) => id));
    const names = new Set(claims.map(({ id, students }) => students?.[0]?.name ?? id));
    return 2 * ids.size > names.size ? claim : () => undefined;
  },
};

/** Only numbers that follow the name at once count, so that a file's own name cannot pose as a classmate's. */
function numberedName(path: string): RegExpExecArray | null {
  const [plain, match] = [NAMED.exec(path)?.groups?.name ?? "", NUMBERED_NAME.exec(path)];
  return /^(_\d{1,3})*$/.test(match?.groups?.name?.slice(plain.length) ?? "") ? match : null;
}

function claimOf(path: string, match: RegExpExecArray | null): Claim | undefined {
  const { name, late, id } = match?.groups ?? {};
  if (!match || !id) return undefined;
  const students = name ? [{ name }] : [];
  return { id, students, path: path.slice(match[0].length), markedLate: Boolean(late), feedbackPrefix: match[0] };
}
