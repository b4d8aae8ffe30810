import { decodeText } from "../../../support/decode-text.js";
import type { Claim, Lms } from "./lms.js";

// The shortest match, since what follows it is a name that the student chose.
const STEM = /^([^/]+?)_attempt_(\d{4}-\d\d-\d\d)-(\d\d-\d\d-\d\d)(?:_|(?=\.txt$))/;
const RECEIPT = ".txt";
const NO_RECEIPTS =
  "Some of Blackboard's receipts (.txt) are missing, so where the assignment's title ends and a username starts " +
  "was guessed. Check the ids.";

export const blackboard: Lms = {
  name: "blackboard",
  async open(entries) {
    const claims = new Map<string, Claim>();
    const owners = ownersByTitle(entries.flatMap(({ path }) => STEM.exec(path)?.[1] ?? []));
    for (const entry of entries.filter(
      ({ path }) => STEM.test(path) && path.replace(STEM, "") === RECEIPT && !path.endsWith(`_${RECEIPT}`),
    )) {
      const text = await entry.read().then(
        (bytes) => decodeText(bytes).text,
        () => "",
      );
      // The labels are translated, so only the order of the lines tells what they hold.
      const [, name, username] = /^[^:\n]+:\s*(.*) \((.+)\)\s*$/m.exec(text) ?? [];
      const head = STEM.exec(entry.path)?.[1] ?? "";
      if (username && head.endsWith(`_${username}`)) owners.set(head, username);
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
      const claim = claims.get(path) ?? claimByName(path, owners);
      const isGuessed = claim && !confirmed.has(claim.id) && /_.*_/.test(STEM.exec(path)?.[1] ?? "");
      return isGuessed ? { ...claim, warning: NO_RECEIPTS } : claim;
    };
  },
};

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
      .replace(/^[^:]*:/, "")
      .trim()
      .normalize(),
  );
  return values.flatMap((original, index) => (index % 2 === 0 ? { original, stored: values[index + 1] ?? "" } : []));
}

function claimByName(path: string, owners: ReadonlyMap<string, string>): Claim | undefined {
  const [stem, head, day, time] = STEM.exec(path) ?? [];
  if (!stem || !head || !day || !time) return undefined;
  const id = owners.get(head) ?? head.slice(head.lastIndexOf("_") + 1);
  const submittedAt = `${day}T${time.replaceAll("-", ":")}`;
  return { id, students: [{ username: id }], path: path.slice(stem.length), submittedAt };
}
