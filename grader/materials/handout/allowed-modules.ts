import { builtinModules } from "node:module";
import { createSurroundings } from "../../../engine/host/surroundings.js";
import type { Facts } from "../../../handouts/facts.js";

/** The Node modules that a solution may import, found by asking its surroundings for each one that Node has. */
export function allowedModules(): Facts["modules"] {
  const wholeModule = {};
  const loaded = new Set<string>();
  const load = (specifier: string): object => (loaded.add(specifier), wholeModule);
  const { require } = createSurroundings(load, () => undefined);
  return builtinModules.toSorted().flatMap((name) => {
    const given = require(name) as object;
    return loaded.has(`node:${name}`) ? [{ name, only: Object.keys(given) }] : [];
  });
}
