import pLimit from "p-limit";

/** With two checks at work, a second worker in either would only add its start-up. */
export const ONE_JOB = ["--jobs", "1"];

/** It waits for all of them even when one fails, so that their folders can then be removed. */
export async function twoAtATime<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const limit = pLimit(2);
  const endings = await Promise.allSettled(items.map((item) => limit(work, item)));
  const faults = endings.flatMap((ending) => (ending.status === "rejected" ? [ending.reason as unknown] : []));
  if (faults.length > 0) throw new AggregateError(faults, `${faults.length} of ${items.length} checks failed.`);
  return endings.flatMap((ending) => (ending.status === "fulfilled" ? [ending.value] : []));
}
