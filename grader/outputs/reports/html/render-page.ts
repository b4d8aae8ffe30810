import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { plainText } from "../../../../engine/report/plain-text.js";

export interface Page {
  /** The name of a .hbs and a .css file in templates/, or the URL of such a pair elsewhere, without the ending. */
  template: "submission" | "class" | URL;
  /** The name under which it is saved. */
  fileName: string;
  title: string;
  isolation?: string;
  /** What the template is filled with. Handlebars escapes all of it. */
  content: object;
}

interface Assets {
  style: string;
  script?: string;
  policy: string;
}

const PARTIALS = ["evidence", "findings"];

const handlebars = Handlebars.create();
handlebars.registerHelper("lines", (lines: string[]) => lines.join("\n"));
const template = remembered((name) => handlebars.compile(read(`${name}.hbs`).replace(/^ +/gm, ""), { strict: true }));
const assets = remembered(loadAssets);

/** A whole, self-contained page. */
export function renderPage(page: Page): string {
  const { fileName, title, isolation, content } = page;
  const body = template(String(page.template))(content, {
    partials: Object.fromEntries(PARTIALS.map((name) => [name, template(name)])),
  });
  const html = template("page")({ ...assets(String(page.template)), fileName, title, isolation, body });
  // Escaping leaves control and bidi characters alone. Doing this last means that no template can forget it.
  return html.replace(/[^\n -~]+/g, plainText);
}

/** Whether `html` is a page that was rendered to be saved as `fileName`. */
export function isPageNamed(html: string, fileName: string): boolean {
  return html.includes(`<meta name="spifs-report" content="${fileName}">`);
}

function loadAssets(name: string): Assets {
  const style = (read("page.css") + read(`${name}.css`)).replace(/\/\*.*?\*\//gs, "").replace(/\s+/g, " ");
  const script = name === "class" ? read("class.js") : undefined;
  const rules = ["default-src 'none'", "base-uri 'none'", "form-action 'none'", `style-src ${hashOf(style)}`];
  return { style, script, policy: [...rules, ...(script ? [`script-src ${hashOf(script)}`] : [])].join("; ") };
}

function hashOf(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}

function read(name: string): string {
  return readFileSync(new URL(name, new URL("templates/", import.meta.url)), "utf8").replaceAll("\r\n", "\n");
}

function remembered<Value>(make: (name: string) => Value): (name: string) => Value {
  const made = new Map<string, Value>();
  return (name) => {
    const value = made.get(name) ?? make(name);
    made.set(name, value);
    return value;
  };
}
