import { DateTime, Info } from "luxon";

/** No word means different months in two of these languages. */
const LANGUAGES = ["en", "fr", "es", "pt", "nl", "de"];
const MONTHS = new Map<string, number>();

// A file's name cannot hold the colon, so 9:26 is "926".
const DATE_AND_TIME = /^(?<date>.*)\s(?<hour>\d\d?)(?:[_.h]| h )?(?<minute>\d\d)(?:\s?(?<half>[ap])\.?\s?m\.?)?$/;

/** "Sep 24, 2024 926 PM" or "24 sept. 2024 2126" as ISO 8601. A month in digits could be the day, so it is not read. */
export function readBrightspaceTime(text: string): string | undefined {
  const { date = "", hour, minute, half } = DATE_AND_TIME.exec(text.toLowerCase())?.groups ?? {};
  const numbers = date.match(/\d+/g) ?? [];
  const [day, year] = numbers.map(Number);
  const [month, ...others] = (date.match(/\p{L}+/gu) ?? []).flatMap((word) => months().get(word) ?? []);
  if (numbers.length !== 2 || numbers[1]?.length !== 4 || month === undefined || others.length > 0) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const time = DateTime.fromObject({ year, month, day, hour: hours, minute: Number(minute) }, { zone: "utc" });
  return time.toISO({ includeOffset: false, suppressMilliseconds: true }) ?? undefined;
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
