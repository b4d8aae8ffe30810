import { NODE_MODULES } from "../../../engine/host/realm/surroundings.js";
import type { Facts } from "../../../handouts/facts.js";

/** The Node modules that a solution may import. */
export function allowedModules(): Facts["modules"] {
  return Object.entries(NODE_MODULES).map(([name, only]) => ({ name, only: only === "whole" ? [] : [...only] }));
}
