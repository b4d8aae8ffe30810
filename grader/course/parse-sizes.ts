import { formatSize } from "../../engine/disk-size.js";
import { UserError } from "../support/user-error.js";

const SMALLEST = 16 * 2 ** 10;
const LARGEST = 4 * 2 ** 30;

// KB, MB and GB are powers of 1024, so that both ends of the range can be typed as 16KB and 4GB.
const UNIT_BYTES: Record<string, number> = { "": 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };

// A comma groups digits only in a count of bytes. "128,256KiB" is more likely a list than 128,256 KiB.
const GROUPED_BYTES = /(?<![\w.])[1-9]\d{0,2}(?:,\d{3})+(?![\d.]|\s*[kmgt])/gi;
const BETWEEN_SIZES = /[,;\n]|(?<=[a-z]|\d{4})\s+(?=\d)/i;
const SIZE = /^(?<number>\d[\d_]*(?:\.\d+)?|\.\d+)\s*(?:(?<unit>[kmgt])(?:i?b?|(?:ilo|ega|iga)bytes?)|b|bytes?)?$/i;

/** Disk sizes in bytes, ascending and distinct, from a list such as "16k, 100,000 bytes, 4 MiB". */
export function parseSizes(text: string): number[] {
  const items = text
    .replace(GROUPED_BYTES, (digits) => digits.replaceAll(",", "_"))
    .split(BETWEEN_SIZES)
    .map((item) => item.trim())
    .filter((item) => item !== "");
  if (items.length === 0) throw new UserError("No disk size was given. Write a list such as 16KiB,100000,4MiB.");
  return [...new Set(items.map(parseSize))].sort((a, b) => a - b);
}

function parseSize(item: string): number {
  const { number, unit = "" } = SIZE.exec(item)?.groups ?? {};
  if (number === undefined) {
    throw new UserError(`${JSON.stringify(item)} is not a disk size. Write sizes such as 16KiB, 100000 or 1.5MiB.`);
  }
  const exact = Number(number.replaceAll("_", "")) * (UNIT_BYTES[unit.toLowerCase()] ?? 1);
  if (exact < SMALLEST || exact > LARGEST) {
    const range = `Use sizes from ${formatSize(SMALLEST)} to ${formatSize(LARGEST)}`;
    const advice =
      unit === "" ? ", each with its own unit (a bare number counts bytes) and with no comma inside it" : "";
    throw new UserError(`The disk size "${item}" is too ${exact < SMALLEST ? "small" : "large"}. ${range}${advice}.`);
  }
  if (unit === "" && !Number.isInteger(exact)) {
    throw new UserError(`The disk size "${item}" is not a whole number of bytes. Add a unit, or drop the fraction.`);
  }
  return Math.round(exact);
}
