import type { Bundle } from "../bundle.js";
import type { Clone } from "../unpacked.js";
import { openRepository, whyUnread, type Repository } from "./open-repository.js";
import { workIn } from "./work-in.js";

const MOST_BRANCHES = 50;
const ONE_BRANCH = "only one branch was cloned. Clone it again without --single-branch or --depth";

/** Finds the branches and tags whose work the checked-out commit lacks, so that no student gets 0 for a forgotten merge. */
export async function withOtherBranches<T extends Bundle>(bundle: T, gitFolder: string): Promise<T> {
  const clone = await otherWork(gitFolder).catch(async (error: unknown): Promise<Clone> => ({
    elsewhere: [],
    unseen: await whyUnread(gitFolder, error),
  }));
  return { ...bundle, gitFolder, clone };
}

async function otherWork(gitFolder: string): Promise<Clone> {
  const repository = await openRepository(gitFolder);
  const unmerged = await unmergedBranches(repository);
  if (unmerged.size > MOST_BRANCHES) throw new Error(`it has over ${MOST_BRANCHES} branches that are not merged`);
  if (unmerged.size > 0 && repository.isPartial) throw new Error("it is a partial clone");
  const keyAt = async (id: string): Promise<string> => (await workIn(await (await repository.commit(id)).files())).key;
  const own = unmerged.size > 0 && (await keyAt(repository.head));
  const elsewhere = [];
  for (const [id, name] of unmerged) if (!["", own].includes(await keyAt(id))) elsewhere.push(name);
  return { elsewhere, unseen: repository.hasOneBranch ? ONE_BRANCH : undefined };
}

/** By commit. A local branch's name comes before that of its remote twin. */
async function unmergedBranches({ head, branches, commit }: Repository): Promise<Map<string, string>> {
  const unmerged = new Map<string, string>();
  for (const [name, target] of branches) {
    // A tag may be an object of its own, which names the commit.
    const { id } = target === head ? { id: head } : await commit(target);
    if (!unmerged.has(id)) unmerged.set(id, name);
  }
  const ancestors = new Set([head]);
  for (const id of ancestors) {
    unmerged.delete(id);
    if (unmerged.size === 0) break;
    for (const parent of (await commit(id)).parents) ancestors.add(parent);
  }
  return unmerged;
}
