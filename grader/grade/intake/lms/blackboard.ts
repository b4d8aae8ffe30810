import { posix } from "node:path";
import { decodeText } from "../../../support/decode-text.js";
import { groupBy } from "../../../support/lists.js";
import type { Claim, Lms } from "./lms.js";

// The shortest match, since what follows it is a name that the student chose. The word is "attempt" in any language.
const STEM = /^(?<head>[^/]+?)_(?<word>[^/_]+)_(?<day>\d{4}-\d\d-\d\d)-(?<time>\d\d-\d\d-\d\d)(?:_|(?=\.txt$))/;
const RECEIPT = ".txt";
const NO_RECEIPTS =
  "Some of Blackboard's receipts (.txt) are missing, so where the assignment's title ends and a username starts " +
  "was guessed. Check the ids.";

export const blackboard: Lms = {
  name: "blackboard",
  async open(entries) {
    const claims = new Map<string, Claim>();
    const named = namedByBlackboard(entries.map(({ path }) => path));
    const owners = ownersByTitle([...named].map(headOf));
    for (const entry of entries.filter(({ path }) => named.has(path) && isReceipt(path))) {
      const text = await entry.read().then(
        (bytes) => decodeText(bytes).text.replace(/\p{Bidi_Control}/gu, ""),
        () => "",
      );
      // The labels are translated, so only the order of the lines tells what they hold.
      const [, name, username] = /^[^:：\n]+[:：]\s*(.*?)\s?[(（]([^(（\n]+)[)）]\s*$/m.exec(text) ?? [];
      const head = headOf(entry.path);
      if (username && `${head}_`.includes(`_${username}_`)) owners.set(head, username);
      const claim = claimByName(entry.path, owners);
      if (!claim) continue;
      claim.students = [{ name, username: claim.id }];
      claims.set(entry.path, { ...claim, path: "receipt.txt" });
      for (const { original, stored } of filesListedIn(text)) {
        const isAnothers = STEM.test(stored) && !stored.startsWith(entry.path.slice(0, -RECEIPT.length));
        if (!isAnothers) claims.set(stored, { ...claim, path: original });
      }
    }
    const confirmed = new Set([...claims.values()].map(({ id }) => id));
    return (path) => {
      const claim = claims.get(path) ?? (named.has(path) ? claimByName(path, owners) : undefined);
      const isGuessed = claim && !confirmed.has(claim.id) && /_.*_/.test(headOf(path));
      return isGuessed ? { ...claim, warning: NO_RECEIPTS } : claim;
    };
  },
};

/** Blackboard adds a receipt to each attempt. */
export function isReceipt(name: string): boolean {
  const file = posix.basename(name);
  return STEM.test(file) && file.replace(STEM, "") === RECEIPT && !file.endsWith(`_${RECEIPT}`);
}

/**
 * In `hw_1_ann_<time>` and `hw_1_bo_<time>` the word before the time is the student. In Blackboard's names it is the
 * same for all, or else, where downloads in several languages are mixed, it is shared by students or has a receipt.
 */
function namedByBlackboard(paths: string[]): Set<string> {
  const wordOf = (path: string): string => STEM.exec(path)?.groups?.word ?? "";
  const alike = groupBy(
    paths.filter((path) => wordOf(path) === "attempt" || (/\D/.test(wordOf(path)) && headOf(path).includes("_"))),
    wordOf,
  );
  const isBlackboards = (group: [string, ...string[]]): boolean =>
    alike.length === 1 ||
    wordOf(group[0]) === "attempt" ||
    new Set(group.map(headOf)).size > 1 ||
    group.some(isReceipt);
  return new Set(alike.some(isBlackboards) ? alike.flat() : []);
}

/** `<assignment>_<username>`. */
function headOf(path: string): string {
  return STEM.exec(path)?.groups?.head ?? "";
}

/**
 * The username in each `<assignment>_<username>`, for when no receipt tells it. Both may hold underscores, so the
 * assignment's title is taken to be the longest start that all share.
 */
function ownersByTitle(heads: string[]): Map<string, string> {
  const [first = ""] = heads;
  const titles = [...first.matchAll(/_/g)].map(({ index }) => first.slice(0, index + 1));
  const title = titles.findLast((start) => heads.every((head) => head.startsWith(start)));
  return new Map(title ? heads.map((head) => [head, head.slice(title.length)]) : []);
}

/** The indented pairs of lines that end a receipt. What stands above them includes the student's own comment. */
function filesListedIn(receipt: string): { original: string; stored: string }[] {
  const lines = receipt.split(/\r?\n/).filter((line) => line.trim() !== "");
  const values = lines.slice(lines.findLastIndex((line) => !/^\s/.test(line)) + 1).map((line) =>
    line
      .replace(/^[^:：]*[:：]/, "")
      .trim()
      .normalize(),
  );
  return values.flatMap((original, index) => (index % 2 === 0 ? { original, stored: values[index + 1] ?? "" } : []));
}

function claimByName(path: string, owners: ReadonlyMap<string, string>): Claim | undefined {
  const [stem, head, , day, time] = STEM.exec(path) ?? [];
  if (!stem || !head || !day || !time) return undefined;
  const id = owners.get(head) ?? head.slice(head.lastIndexOf("_") + 1);
  const submittedAt = `${day}T${time.replaceAll("-", ":")}`;
  return { id, students: [{ username: id }], path: path.slice(stem.length), submittedAt };
}
