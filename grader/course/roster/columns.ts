import { groupKey } from "../../support/match-keys.js";

/** Each kind of column, by its heading in lower case with only letters and digits. The first that fits decides. */
const HEADINGS = {
  members: /^((team|group)?(members|partners)|students|teammates|logins|usernames|emails)$/,
  member: /^((team|group)?(member|student)\d+|(partner|teammate)\d*)(name|email|id|login|username)?$/,
  submission: /^(submission|handin|folder|repo|repository|participant)(id|name|number|url)?$/,
  team: /^((project)?(team|group)s?(name|id|code|number|no)?|gruppen?|groupes?|equip[eo]|grupos?)$/,
  code: /^(git(hub|lab)?(user(name)?|login|handle|account|name|id)?|(anon|blind|exam|candidate)\w*|code|alias|pseudonym)$/,
  email: /^(\w*e?mail(address|adresse)?|(adresse(de)?)?courriel|(direccionde)?correo\w*)$/,
  username: /^(login(id|name)?|user(name)?|netid|account|benutzername|anmeldename|nombredeusuario)$/,
  sid: /^(sid|student(id|number|no)|sis(user)?id|orgdefinedid|id(number|nummer)|matri[ck]\w*|numero\w*)$/,
  id: /^(\w{0,12}id|identifier|identifiant)$/,
  firstName: /^((first|given)(name)?|forename|vorname|prenom|nombre)$/,
  lastName: /^((last|family)(name)?|surname|nachname|nomdefamille|apellidos?)$/,
  name: /^((full|sortable|display)?name|nom(complet)?|vollstandigername|nombrecompleto)$/,
  anyone: /^(student|(team|group)?member|person)$/,
  note: /^(note|comment)s?$/,
};

/** Words that say whose id or name it is, and not what kind. */
const OWNER = /^(student|canvas|moodle|blackboard|brightspace|gradescope|lms|sis|school|campus|university|roster)+/;

export type ColumnKind = keyof typeof HEADINGS;

/**
 * The kind of each column, or undefined if this row is no header: a roster ties at least two things together.
 * In GitHub Classroom's, `identifier` is the teacher's name or id for a student. `name` is whatever the student typed
 * into their profile, and `github_id` may by chance be a classmate's number, so neither is used.
 */
export function recogniseColumns(header: string[]): (ColumnKind | undefined)[] | undefined {
  const keys = header.map((heading) => groupKey(heading));
  const isClassroom = keys.includes("githubusername") && keys.some((key) => /^(roster)?identifier$/.test(key));
  const kinds = header.map((heading, at) => {
    if (isClassroom && /^(roster)?identifier$/.test(keys[at] ?? "")) return "anyone";
    const isFromProfile = isClassroom && keys.includes("githubid") && /^(name|githubid)$/.test(keys[at] ?? "");
    return isFromProfile ? "note" : kindOf(heading);
  });
  return kinds.filter((kind) => kind && kind !== "note").length >= 2 ? kinds : undefined;
}

function kindOf(heading: string): ColumnKind | undefined {
  // Cut at the wrong separator.
  if (/[;\t|]/.test(heading)) return undefined;
  const key = groupKey(heading.replace(/\(.*\)/, ""));
  const kinds = Object.keys(HEADINGS) as ColumnKind[];
  return kinds.find((kind) => HEADINGS[kind].test(key) || HEADINGS[kind].test(key.replace(OWNER, "")));
}
