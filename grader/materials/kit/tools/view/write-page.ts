import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { WORKBENCH } from "../code/open-code.js";
import { writeOutput } from "../write-output.js";
import type { PageData } from "./page-data.js";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: "explorer.exe", darwin: "open" };

export function pagePath(name: string): string {
  return join(WORKBENCH.pagesFolder, `${name.replace(/[^\p{L}\p{N}]+/gu, "-")}.html`);
}

/** Writes one HTML file that needs no other, and no network. */
export function writePage(path: string, data: PageData): void {
  const read = (name: string): string => readFileSync(new URL(`page/${name}`, import.meta.url), "utf8");
  const inserts: Record<string, string> = {
    style: `<style>${read("page.css")}${read("panels.css")}</style>`,
    data: `<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`,
    script: `<script type="module">${read("panels.js")}${read("page.js")}</script>`,
  };
  const html = read("page.html").replace(/<!-- (\w+) -->/g, (_, name: string) => inserts[name] ?? "");
  writeOutput(path, html);
}

/** Writes the page of a case of `test`, says how the case ended, and shows it. */
export function showCase(test: string, page: PageData): void {
  writePage(pagePath(test), page);
  console.log(plainText(`${page.violation ? "✗" : "✓"} ${page.title} (${page.subtitle})`));
  showPage(pagePath(test));
}

/** Says where the page is, and opens it for a person at a terminal. */
export function showPage(path: string): void {
  console.log(`Open ${pathToFileURL(path).href}`);
  if (!process.stdout.isTTY) return;
  const opener = spawn(OPENERS[process.platform] ?? "xdg-open", [path], { stdio: "ignore", detached: true });
  // With no desktop, the address above has to do.
  opener.on("error", () => undefined).unref();
}
