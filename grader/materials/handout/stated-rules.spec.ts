// A test may require only what the handout and the chosen sheet say. The reference does not count.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toHtml } from "../../../handouts/html/to-html.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { PARTS } from "../../course/parts/catalog.js";
import { projectPath } from "../../support/project-path.js";
import { documentsFor, textOf } from "./handout.fixture.js";
import { STATED_RULES } from "./stated-rules.fixture.js";

it("quotes the documents for every rule, and for no other", () => {
  const ids = PARTS.flatMap(({ rules = [] }) => rules.map(({ id }) => id));
  const quoted = Object.keys(STATED_RULES).filter((id) => STATED_RULES[id].length > 0);
  expect(quoted.toSorted(), "state a new rule, and quote it in stated-rules.fixture.ts").toEqual(ids.toSorted());
});

describe.each(PARTS)("a student of $name is told", (part) => {
  const isBase = part === BASE_PART;
  const { reference: _, ...documents } = documentsFor({ partTwo: isBase ? { mode: "off" } : { offered: [part.name] } });
  const text = Object.values(documents).map(toHtml).map(textOf).join(" ");

  it.each(part.rules ?? [])("rule $id", ({ id }) => {
    expect(STATED_RULES[id].filter((words) => !text.includes(words))).toEqual([]);
  });

  it("every code that its public and hidden tests expect", () => {
    const folders = ["tests", "reference/hidden"].map((top) =>
      projectPath(top, isBase ? "" : `extensions/${part.name}`),
    );
    const sources = folders.flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => name.endsWith(".test.ts"))
        .map((name) => readFileSync(`${folder}/${name}`, "utf8")),
    );
    expect(sources.length).toBeGreaterThan(5);
    const named = sources.join().match(/(?<=(expectRefusal|refused)\(\s*\[?("\w+", )*")E[A-Z]+/g) ?? [];
    if (isBase) expect(named).toContain("ERANGE");
    expect(named.filter((code) => !text.includes(code))).toEqual([]);
  });
});
