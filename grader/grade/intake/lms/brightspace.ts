import { DateTime, Info } from "luxon";
import type { Student } from "../../../results/schema.js";
import type { Claim, Lms } from "./lms.js";

/** No word means different months in two of these languages. */
const LANGUAGES = ["en", "fr", "es", "pt", "nl", "de"];
const MONTHS = new Map<string, number>();

// A file's name cannot hold the colon, so 9:26 is "926".
const DATE_AND_TIME = /^(?<date>.*)\s(?<hour>\d\d?)(?:[_.h-]| h )?(?<minute>\d\d)(?:\s?(?<half>[ap])\.?\s?m\.?)?$/;

/** A name may hold the separators too, so it runs up to the first field that has a year and another number. */
function dateField(character: string): string {
  const gap = String.raw`(?:(?!\d)${character}){1,20}`;
  return String.raw`${character}{0,30}?(?:\d${gap}\d{4}|\d{4}${gap}\d)${character}{0,30}?`;
}

/** 12-34 - Ann Lee - Sep 24, 2024 926 PM/…, with or without a student number before the name. */
const DASHED = new RegExp(
  String.raw`^(?<id>\d+)-\d+ - (?<who>[^/]+?) ?- (?<time>${dateField("(?:(?!- )[^/])")})(?:/| - )`,
);
/** 7001234_Ann Lee_Sep 24, 2024 926 PM_…, where the time may also be 9_26 PM. */
const MINUTES = String.raw`(?<=\s\d\d?)_\d\d[^/_]{0,6}`;
const UNDERSCORED = new RegExp(
  String.raw`^(?<id>[A-Za-z]{0,3}\d+)_(?<who>[^/]+?)_(?<time>${dateField("[^/_]")}(?:${MINUTES})?)[/_]`,
);
const NUMBER_FIRST = /^(?<sid>[A-Za-z]{0,3}\d+[A-Za-z]?|[a-z][a-z\d.]*) - (?<name>.+)$/;

const UNREAD_TIMES =
  "Some of Brightspace's times cannot be read, so those hand-ins have none. Download them in English.";

export const brightspace: Lms = {
  name: "brightspace",
  open(entries) {
    // The second form is not distinctive. But one number is one student's, as the "hw1" of hw1_Ann_… is not.
    const fields = entries.map(({ path }) => UNDERSCORED.exec(path)?.groups).filter((groups) => groups !== undefined);
    const isNumbered = 2 * new Set(fields.map(({ id }) => id)).size > new Set(fields.map(({ who }) => who)).size;
    return (path) => {
      const dashed = DASHED.exec(path);
      const match = dashed ?? (isNumbered ? UNDERSCORED.exec(path) : null);
      const { id, who = "", time = "" } = match?.groups ?? {};
      if (!match || !id) return undefined;
      const student: Student = dashed ? { name: who, ...NUMBER_FIRST.exec(who)?.groups } : { name: who, sid: id };
      return dated({ id, students: [student], path: path.slice(match[0].length) }, time);
    };
  },
};

/** With no order among the attempts, each stays in a folder of its own, and is never mixed with another. */
function dated(claim: Claim, time: string): Claim {
  const submittedAt = readBrightspaceTime(time);
  return submittedAt ? { ...claim, submittedAt } : { ...claim, path: `${time}/${claim.path}`, warning: UNREAD_TIMES };
}

/** "Sep 24, 2024 926 PM" or "24 sept. 2024 2126" as ISO 8601. A month in digits is read only after the year. */
function readBrightspaceTime(text: string): string | undefined {
  const { date = "", hour, minute, half } = DATE_AND_TIME.exec(text.toLowerCase())?.groups ?? {};
  const day = readDay(date);
  if (day === undefined) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const time = DateTime.fromObject({ ...day, hour: hours, minute: Number(minute) }, { zone: "utc" });
  return time.toISO({ includeOffset: false, suppressMilliseconds: true }) ?? undefined;
}

function readDay(date: string): { year?: number; month?: number; day?: number } | undefined {
  const numbers = date.match(/\d+/g) ?? [];
  const [first, second, third] = numbers.map(Number);
  if (/^\d{4}[-.]\d\d?[-.]\d\d?$/.test(date)) return { year: first, month: second, day: third };
  const [month, ...others] = (date.match(/\p{L}+/gu) ?? []).flatMap((word) => months().get(word) ?? []);
  if (numbers.length !== 2 || numbers[1]?.length !== 4 || month === undefined || others.length > 0) return undefined;
  return { year: second, month, day: first };
}

/** Filled when first needed, since loading the languages is slow. */
function months(): ReadonlyMap<string, number> {
  if (MONTHS.size > 0) return MONTHS;
  for (const locale of LANGUAGES) {
    for (const length of ["short", "long"] as const) {
      Info.months(length, { locale }).forEach((name, index) =>
        MONTHS.set(name.toLowerCase().replace(".", ""), index + 1),
      );
    }
  }
  return MONTHS;
}
