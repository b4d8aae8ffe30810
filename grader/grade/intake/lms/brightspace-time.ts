import { DateTime, Info } from "luxon";

/** No word means different months in two of these languages. */
const LANGUAGES = ["en", "fr", "es", "pt", "nl", "de"];
const MONTHS = new Map<string, number>();

// A file's name cannot hold the colon, so 9:26 is "926".
const DATE_AND_TIME = /^(?<date>.*)\s(?<hour>\d\d?)(?:[_.h-]| h )?(?<minute>\d\d)(?:\s?(?<half>[ap])\.?\s?m\.?)?$/;

/** "Sep 24, 2024 926 PM" or "24 sept. 2024 2126" as ISO 8601. A month in digits is read only after the year. */
export function readBrightspaceTime(text: string): string | undefined {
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
