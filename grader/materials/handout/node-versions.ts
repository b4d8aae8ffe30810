import { ownManifest } from "../../support/own-manifest.js";

/** The versions of Node that the kit runs on: "^20.19.0 || >=22.12.0" in words. */
export function nodeVersions(): string {
  const { engines } = ownManifest();
  return engines.node
    .replace(/\^(\d+)(\.\d+)\.0/g, "$1$2 or a later $1")
    .replace(/>=(\d+\.\d+)\.0/, "any version from $1 on")
    .replaceAll(" || ", ", or ");
}
