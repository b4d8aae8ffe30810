import { readFileSync } from "node:fs";
import { projectPath } from "../../support/project-path.js";

/** A test file with one case for each title. `top` goes before the class. */
export const testFile = (cases: Record<string, string>, top = "") => `
import { BaseTest, bytes, fail, noise, NOT_FOUND } from "./base-test.js";
${top}
export class Mine extends BaseTest {
  name = "mine";
  define() {
    ${Object.entries(cases)
      .map(([title, body]) => `this.case(${JSON.stringify(title)}, () => { ${body} });`)
      .join("\n")}
  }
}`;

/** Each catches one graded bug. */
export const UNDERSCORE = 'const fs = this.mount(); fs.expectRefusal("EINVAL", () => fs.create("a_b"));';
export const DIGIT = 'const fs = this.mount(); fs.create("7up"); fs.expectFile("7up", "");';

/** It catches every graded bug. */
export const MODEL_WRITTEN = readFileSync(projectPath("reference/own-tests/model-written.test.ts"), "utf8")
  .replace("../../skeleton/", "../skeleton/")
  .replace("../../tests/", "./");
