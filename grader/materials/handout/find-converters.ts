import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findProgram } from "../../../engine/sandbox/find-program.js";
import { CHROMIUM_NAMES, QUIET_CHROMIUM_FLAGS } from "../../support/chromium.js";

const CHROMIUM_FLAGS = [
  "--headless",
  "--no-pdf-header-footer",
  "--generate-pdf-document-outline",
  ...QUIET_CHROMIUM_FLAGS,
  // Chromium will not start as root without this. The page is our own, and has no script.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** A program that makes `<folder>/document.pdf` from `<folder>/document.<format>`. */
export interface Converter {
  name: string;
  program: string;
  format: "html" | "odt";
  args: (folder: string) => string[];
}

/** Those that are installed, the best first. Each gets a profile of its own, so that an open window is no obstacle. */
export function findConverters(): Converter[] {
  const url = (...segments: string[]): string => pathToFileURL(join(...segments)).href;
  const chromium: Omit<Converter, "program"> = {
    name: "Chromium",
    format: "html",
    args: (folder) => [
      ...CHROMIUM_FLAGS,
      `--user-data-dir=${join(folder, "chromium")}`,
      `--print-to-pdf=${join(folder, "document.pdf")}`,
      url(folder, "document.html"),
    ],
  };
  const libreOffice: Omit<Converter, "program"> = {
    name: "LibreOffice",
    format: "odt",
    args: (folder) => [
      `-env:UserInstallation=${url(folder, "libreoffice")}`,
      ...["--headless", "--convert-to", "pdf", "--outdir", folder, join(folder, "document.odt")],
    ],
  };
  const browser =
    findProgram(CHROMIUM_NAMES) ??
    findInstalled({
      darwin: ["Google Chrome", "Chromium", "Microsoft Edge"].map((app) => `${app}.app/Contents/MacOS/${app}`),
      win32: [
        "Google/Chrome/Application/chrome.exe",
        "Chromium/Application/chrome.exe",
        "Microsoft/Edge/Application/msedge.exe",
      ],
    });
  const office =
    findProgram(["soffice", "libreoffice"]) ??
    findInstalled({
      darwin: ["LibreOffice.app/Contents/MacOS/soffice"],
      win32: ["LibreOffice/program/soffice.exe"],
    });
  return [
    ...(browser ? [{ ...chromium, program: browser }] : []),
    ...(office ? [{ ...libreOffice, program: office }] : []),
  ];
}

/** Installers on macOS and Windows put nothing on PATH. */
function findInstalled(places: Partial<Record<NodeJS.Platform, string[]>>): string | undefined {
  const { HOME, ProgramFiles, "ProgramFiles(x86)": olderProgramFiles, LOCALAPPDATA } = process.env;
  const folders =
    process.platform === "darwin"
      ? ["/Applications", HOME && join(HOME, "Applications")]
      : [ProgramFiles, olderProgramFiles, LOCALAPPDATA];
  return (places[process.platform] ?? [])
    .flatMap((place) => folders.flatMap((folder) => (folder ? [join(folder, place)] : [])))
    .find((path) => existsSync(path));
}
