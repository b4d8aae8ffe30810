/** Items that are joined, directly or through others. */
export class Clusters<Item> {
  readonly #clusters = new Map<Item, Item[]>();

  /** Returns false if the two were in one cluster already. */
  join(a: Item, b: Item): boolean {
    const [kept, merged] = [this.#clusterOf(a), this.#clusterOf(b)];
    if (kept === merged) return false;
    for (const item of merged) this.#clusters.set(item, kept);
    kept.push(...merged);
    return true;
  }

  /** `items` by cluster. One that was never joined is a cluster by itself. */
  split(items: readonly Item[]): Item[][] {
    const clusters = new Set(items.map((item) => this.#clusterOf(item)));
    return [...clusters].map((cluster) => cluster.toSorted((a, b) => items.indexOf(a) - items.indexOf(b)));
  }

  #clusterOf(item: Item): Item[] {
    const cluster = this.#clusters.get(item) ?? [item];
    this.#clusters.set(item, cluster);
    return cluster;
  }
}
