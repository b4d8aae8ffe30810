// A transfer as it stands before the call, with all that the host has against it.
import type { PendingCall } from "../../../engine/judge/checker/model.js";
import type { StoredFile } from "../../../engine/judge/layout.js";
import { hostState, type HostState } from "./host-side.js";
import { MOST_FILES } from "./host/scratch-folder.js";
import { namesInScratch, SCRATCH } from "./host/scratch-path.js";

/** Any other failure of the host is EIO. */
export const PASSED_ON = ["ENOENT", "ENOTDIR", "EISDIR", "EEXIST", "EACCES", "ENOSPC"];

export interface Plan {
  host: HostState;
  name: string;
  /** In the form that `host.files` has. */
  path: string;
  source: StoredFile | undefined;
  /** The host stands in the way unless this is empty, and then any of these is right. */
  codes: string[];
}

const plans = new WeakMap<object, Plan>();

export const isTransfer = ({ operation }: Pick<PendingCall, "operation">): boolean =>
  ["importFile", "exportFile"].includes(operation);

/** It has to be asked for once before the call is made. */
export function planOf(call: PendingCall): Plan {
  const plan = plans.get(call) ?? makePlan(call);
  plans.set(call, plan);
  return plan;
}

function makePlan({ operation, args, before, session }: PendingCall): Plan {
  const isImport = operation === "importFile";
  const [given, name] = isImport ? [args[0], String(args[1])] : [args[1], String(args[0])];
  const host = hostState(session);
  const { path, codes } = follow(host, given);
  const source = isImport ? host.files.get(path) : before.get(name);
  const size = source?.data.length ?? 0;
  const isFolder = path === SCRATCH || host.files.has(`${path}/`);
  const { fault, files, room } = host;

  if (codes.length > 0) return { host, name, path, source, codes };
  if (isImport && source === undefined) codes.push(isFolder ? "EISDIR" : "ENOENT");
  if (!isImport && (isFolder || files.has(path))) codes.push("EEXIST", ...(isFolder ? ["EISDIR"] : []));
  const isFull = size > room || [...files.keys()].filter((other) => !other.endsWith("/")).length >= MOST_FILES;
  if (!isImport && isFull) codes.push("ENOSPC");
  if (fault && size > (fault.after ?? -1)) codes.push(ourCode(fault.code));
  return { host, name, path, source, codes };
}

/** The whole path, and the codes for what is wrong on the way to its last name. */
function follow({ files }: HostState, given: unknown): Pick<Plan, "path" | "codes"> {
  let names: string[];
  try {
    names = namesInScratch(given);
  } catch (error) {
    const code = ourCode(String((error as NodeJS.ErrnoException).code));
    return { path: String(given), codes: code === "EACCES" ? [code, "ENOENT"] : [code] };
  }
  const path = [SCRATCH, ...names].join("/");
  let folder = SCRATCH;
  for (const name of names.slice(0, -1)) {
    folder += `/${name}`;
    if (!files.has(`${folder}/`)) return { path, codes: files.has(folder) ? ["ENOTDIR", "ENOENT"] : ["ENOENT"] };
  }
  return { path, codes: [] };
}

function ourCode(hostCode: string): string {
  return PASSED_ON.includes(hostCode) ? hostCode : "EIO";
}
