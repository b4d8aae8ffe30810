/** By extension, the modules that the kit of release 938715a had beside its base class. Students' tests import them. */
const RELEASED_HELPERS: Readonly<Record<string, readonly string[]>> = {
  checksums: ["checksums-subject", "trailer-layout"],
  directories: ["inspect-tree", "prepare-tree", "tree-format", "tree-subject"],
  fat: ["check-table", "fat-format", "fat-layout", "fat-subject"],
  permissions: ["flags-layout", "permissions-subject"],
  threads: ["hints", "read-halts", "rules"],
  transfer: ["host-side", "transfer-subject"],
};

export function releasedHelpers(extension: string): string[] {
  return (RELEASED_HELPERS[extension] ?? []).map((name) => `tests/extensions/${extension}/${name}.ts`);
}
