import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { type Converter, findConverters } from "./find-converters.js";

const TIMEOUT_SECONDS = 120;
const INSTEAD = "You can also open the HTML in any browser and print it to PDF.";

/** It has one or the other. */
export interface PdfOutcome {
  pdf?: Uint8Array;
  whyNot?: string;
}

/** Tries each converter in turn. Having none that works is no error, since the other formats stand without it. */
export async function makePdf(sources: Record<Converter["format"], string | Uint8Array>): Promise<PdfOutcome> {
  const failures: PdfOutcome["whyNot"][] = [];
  for (const converter of findConverters()) {
    const outcome = await convert(converter, sources[converter.format]);
    if (outcome.pdf) return outcome;
    failures.push(outcome.whyNot);
  }
  const none = "neither Chromium (or Chrome or Edge) nor LibreOffice was found. Install one, and run this again";
  return { whyNot: `${failures.join("; ") || none}. ${INSTEAD}` };
}

async function convert({ name, program, format, args }: Converter, source: string | Uint8Array): Promise<PdfOutcome> {
  const folder = await mkdtemp(join(tmpdir(), "spifs-pdf-"));
  try {
    await writeFile(join(folder, `document.${format}`), source);
    const options = { timeout: TIMEOUT_SECONDS * 1000, reject: false, stdio: "ignore" } as const;
    const { timedOut, exitCode, signal, code } = await execa(program, args(folder), options);
    const pdf = await readFile(join(folder, "document.pdf")).catch(() => undefined);
    if (pdf?.includes("%%EOF")) return { pdf };
    const ending = timedOut ? `stopped after ${TIMEOUT_SECONDS} s` : (code ?? signal ?? `exit code ${exitCode}`);
    return { whyNot: `${name} at ${program} made none (${ending})` };
  } finally {
    // A browser's helpers may hold on to its profile for a while, which is no reason to lose the PDF.
    await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  }
}
