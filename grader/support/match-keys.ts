/** For comparing what people and spreadsheets may have respaced or recased. */
export function fold(text = ""): string {
  return text.normalize("NFKC").replace(/\s+/g, " ").trim().toLowerCase();
}

/** An id without the mark that keeps it text in a spreadsheet (#007, '007, ="007"), and 4411.0 as 4411. */
export function idKey(id = ""): string {
  return fold(id)
    .replace(/^="(.*)"$|^[#']/, "$1")
    .replace(/(?<=^\d+)[.,]00?$/, "");
}

/** A number as a spreadsheet leaves it, without its leading zeros. Empty for any other id. */
export function numberKey(id = ""): string {
  return /^0*(\d+)$/.exec(idKey(id))?.[1] ?? "";
}

/** "ada" for ada@example.edu. */
export function mailboxKey(id = ""): string {
  return /^(.+)@/.exec(fold(id))?.[1] ?? "";
}

/** Whether a spreadsheet has rewritten a long number, as 1.23457E+11 or 4,411. */
export function isDamagedId(id: string): boolean {
  return /^(\d([.,]\d+)?e\+\d+|\d{1,3}([,. ]\d{3})+)$/.test(idKey(id));
}

/** Finds items by an id: as it is, or failing that as a number or as an email's first part. */
export function idLookup<T>(items: T[], idsOf: (item: T) => (string | undefined)[]): (id?: string) => T[] {
  const index = (key: typeof idKey): Map<string, T[]> => indexBy(items, (item) => idsOf(item).map((id) => key(id)));
  const [byId, byNumber, byMailbox] = [index(idKey), index(numberKey), index(mailboxKey)];
  return (id) => byId.get(idKey(id)) ?? byNumber.get(numberKey(id)) ?? byMailbox.get(idKey(id)) ?? [];
}

/**
 * Finds a team's members by its name without punctuation, or failing that without the word "team" or "group" too.
 * Either may fit several teams.
 */
export function teamLookup<T>(
  items: T[],
  teamsOf: (item: T) => string[],
): (name: string) => { items: T[]; isAmbiguous: boolean } {
  const looseKey = (team: string): string => groupKey(team).replace(/^(team|group)(?=.)/, "");
  const byName = indexBy(items, (item) => teamsOf(item).map((team) => fold(team)));
  const spellings = indexBy([...byName.keys()], (team) => [groupKey(team)]);
  const looseSpellings = indexBy([...byName.keys()], (team) => [looseKey(team)]);
  return (name) => {
    const teams = spellings.get(groupKey(name)) ?? looseSpellings.get(looseKey(name)) ?? [];
    return { items: teams.flatMap((team) => byName.get(team) ?? []), isAmbiguous: teams.length > 1 };
  };
}

/** The same for "Núñez, José" and "Jose Nunez": downloads and gradebooks order and spell names differently. */
export function nameKey(name = ""): string {
  return wordsOf(name).sort().join(" ");
}

/** Moodle drops punctuation from a group's name when it makes a folder of it. */
export function groupKey(name = ""): string {
  return wordsOf(name).join("");
}

export function sharesAWord(first: string, second: string): boolean {
  return wordsOf(first).some((word) => wordsOf(second).includes(word));
}

/** Whether "lovelaceada", as Canvas runs a name together, holds a word of "Lovelace, Ada". */
export function holdsAWord(joined: string, name: string): boolean {
  return wordsOf(name).some((word) => groupKey(joined).includes(word));
}

/** The items under each of their keys. An empty key finds nothing. */
export function indexBy<T, Key>(items: T[], keysOf: (item: T) => Key[]): Map<Key, T[]> {
  const index = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item).filter(Boolean))) {
      const found = index.get(key);
      if (found) found.push(item);
      else index.set(key, [item]);
    }
  }
  return index;
}

function wordsOf(name: string): string[] {
  const plain = fold(name)
    .normalize("NFD")
    .replace(/[\u0300-\u036f'’]/g, "");
  return plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}
