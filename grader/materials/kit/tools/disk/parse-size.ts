/** The bytes in "100000", "16KiB" or "4m". */
export function parseSize(word: string): number | undefined {
  const [, digits, unit = ""] = /^(\d+)(?:([kmg])(?:i?b)?|b)?$/.exec(word.toLowerCase().replace(/[,_]/g, "")) ?? [];
  return digits === undefined ? undefined : Number(digits) * 1024 ** ["", "k", "m", "g"].indexOf(unit);
}
