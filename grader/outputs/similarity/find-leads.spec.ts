import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { naturalSolution } from "../../../reference/sample/natural-solution.js";
import { referenceFiles, stubFiles } from "../../course/parts/read-sources.js";
import { disguise, DISGUISES, pasteMethods } from "./disguise.fixture.js";
import { findLeads, OBVIOUS_SOLUTIONS } from "./find-leads.js";
import { everyHashIn } from "./fingerprints.js";
import { correctSolutions, PART_ONES } from "./solutions.fixture.js";

const STUBS = stubFiles();
const work = (id, source, more = {}) => ({ id, name: id, files: { "file-system.ts": source, ...more } });
const pairs = ({ leads }) => leads.map(({ a, b }) => `${a.work.id} ${b.work.id}`);
const honest = Object.entries(PART_ONES).map(([id, source]) => work(id, source));
const { reference, natural } = PART_ONES;

describe("independent work", () => {
  test("is no lead, even with every untouched stub beside it", () => {
    expect(pairs(findLeads(honest.map((it) => ({ ...it, files: { ...STUBS, ...it.files } }))))).toEqual([]);
  });

  test("is no lead when all that is written is the same format", () => {
    const formatOnly = pasteMethods(natural, STUBS["file-system.ts"], ["format"]);
    expect(formatOnly).toContain("entryCount");
    const works = ["a", "b"].map((id) =>
      work(id, formatOnly, { "extensions/threads.ts": STUBS["extensions/threads.ts"] }),
    );
    expect(findLeads(works)).toMatchObject({ leads: [], compared: 2 });
  });
});

describe("work in the obvious way", () => {
  const obvious = OBVIOUS_SOLUTIONS.map((source, n) => work(`obvious${n}`, source));

  test("is no lead in a class of 20, where only its being obvious excuses it", () => {
    expect(pairs(findLeads([...honest, ...obvious]))).toEqual([]);
    expect(findLeads([...honest, ...obvious], [], new Set()).leads.length).toBeGreaterThan(3);
  });

  test("is no lead in a class of two that SPIFS has not seen, finished or not", () => {
    const hashes = obvious.map(({ files }) => [...everyHashIn([files])]);
    const unfinished = OBVIOUS_SOLUTIONS.map((source, n) =>
      work(`unfinished${n}`, pasteMethods(STUBS["file-system.ts"], source, ["copy", "read", "write"])),
    );
    for (const a of obvious.keys()) {
      for (let b = 0; b < a; b++) {
        const others = new Set(hashes.filter((_, n) => n !== a && n !== b).flat());
        for (const works of [obvious, unfinished])
          expect(pairs(findLeads([works[a], works[b]], [], others))).toEqual([]);
      }
    }
  });

  test("is still a lead when it is copied whole, under every disguise", () => {
    const copies = OBVIOUS_SOLUTIONS.map((source, n) => work(`obvious${n}*`, disguise(source, n)));
    expect(pairs(findLeads([...obvious, ...copies])).sort()).toEqual(obvious.map(({ id }) => `${id} ${id}*`));
  });
});

describe("a copy", () => {
  test("under every disguise at once is a lead to its source, and to nobody else", () => {
    const copies = honest.map(({ id }, seed) => work(`${id}*`, disguise(PART_ONES[id], seed)));
    const found = findLeads([...honest, ...copies]);
    expect(pairs(found).sort()).toEqual(honest.map(({ id }) => `${id} ${id}*`).sort());
    const shares = found.leads.map(({ share }) => share);
    expect(shares).toEqual(shares.toSorted((x, y) => y - x));
    expect(found.clusters).toEqual([]);
  });

  test.each(Object.keys(DISGUISES))("loses next to nothing by the disguise %s", (kind) => {
    const copy = disguise(natural, 7, { kinds: [kind] });
    expect(copy).not.toBe(natural);
    expect(findLeads([work("a", natural), work("b", copy)]).leads[0].share).toBeGreaterThan(0.9);
  });

  test("that a minifier went over is a lead", () => {
    const copy = transformSync(natural, { loader: "ts", minify: true }).code;
    expect(pairs(findLeads([work("a", natural), work("b", copy)]))).toEqual(["a b"]);
  });

  test("with a line that looks alive after every line is a lead", () => {
    const copy = reference.replace(/;\n(?= {4})/g, (_, at) => `; if (this.disk.entryCount < -${at}) return;\n`);
    expect(findLeads([work("a", reference), work("b", copy)]).leads[0].share).toBeGreaterThan(0.9);
  });

  test("of an extension alone is a lead, and the other solutions of it are not", () => {
    for (const [seed, name] of ["fat", "threads", "transfer"].entries()) {
      const entry = `extensions/${name}.ts`;
      const sources = [referenceFiles()[entry], ...Object.values(correctSolutions(name))];
      sources.push(disguise(sources[0], seed, { given: STUBS[entry] }));
      const works = sources.map((source, n) =>
        work(`${name}${n}`, honest[n].files["file-system.ts"], { [entry]: source }),
      );
      expect(pairs(findLeads(works))).toEqual([`${name}0 ${name}${sources.length - 1}`]);
    }
  });

  test("whose helpers moved to another file is a lead", () => {
    const [head, helpers] = PART_ONES["closures.ts"].split("export class");
    const copy = work("b", `export class${helpers}`, { "helpers.ts": head });
    expect(findLeads([work("a", PART_ONES["closures.ts"]), copy]).leads[0].share).toBe(1);
  });

  test("that went round most of the class is one cluster", () => {
    const copies = [1, 2, 3, 4, 5, 6].map((n) => work(`copy${n}`, naturalSolution(n)));
    const found = findLeads([work("own", reference), ...copies]);
    expect(found.leads).toHaveLength(15);
    expect(found.clusters).toEqual([copies]);
  });

  test("within a team is no lead, but is between teams and terms", () => {
    const member = (id, team, earlier) => ({ ...work(id, natural), teams: [team], earlier });
    const found = findLeads(
      [member("a", "red"), member("b", "red"), member("c", "blue")],
      [member("x", "red", "fall")],
    );
    expect(pairs(found).sort()).toEqual(["a c", "a x", "b c", "b x", "c x"]);
  });

  test("from an earlier term is a lead, but two of that term are not", () => {
    const earlier = ["x", "y"].flatMap((id) => [work(id, reference), work(`${id}2`, natural)]);
    const found = findLeads(
      [work("a", reference)],
      earlier.map((it) => ({ ...it, earlier: "spring" })),
    );
    expect(pairs(found)).toEqual(["a x", "a y"]);
  });
});

describe("a few pasted methods", () => {
  const pastedInto = ({ id, files }) => work(id, pasteMethods(reference, files["file-system.ts"], ["read", "write"]));

  test("are a lead, though little is shared", () => {
    const { leads } = findLeads([honest[0], pastedInto(honest[4])]);
    expect(leads).toMatchObject([{ kind: "passages" }]);
    expect(leads[0].share).toBeLessThan(0.4);
  });

  test("are none when many unrelated students have them, as from a lecture", () => {
    expect(pairs(findLeads(honest.slice(3, 9).map(pastedInto)))).toEqual([]);
  });
});

test("code that does not compile is compared, and what cannot be is named", () => {
  const found = findLeads([
    work("a", natural),
    work("broken", natural.replace("list(): string {", "list(): string")),
    work("huge", "x;".repeat(200_000)),
    work("deep", `f(${"[".repeat(50_000)})`),
    { id: "essay", name: "essay", files: undefined },
  ]);
  expect(pairs(found)).toEqual(["a broken"]);
  expect(found.notCompared.map(({ work, reason }) => `${work.id}: ${reason}`)).toEqual([
    "huge: it has over 256 KiB of code",
    "deep: its code is nested too deeply",
    "essay: no code of it is on record",
  ]);
});

test("too many pairs are refused before any work", () => {
  expect(() => findLeads(Array(4000).fill(honest[0]))).toThrow(/at most 5000000 are compared/);
});
