import type { Argv, CommandModule } from "yargs";
import { countOf } from "../../engine/judge/show.js";
import { plainText } from "../../engine/report/plain-text.js";
import { shownPath } from "../support/user-files.js";
import { configOption } from "./options.js";

interface ReviewArguments {
  dir?: string;
  marker?: string;
  share?: string;
  "hide-names"?: boolean;
  config?: string;
  port?: number;
}

export const reviewCommand: CommandModule<object, ReviewArguments> = {
  command: "review [dir]",
  describe: "Mark by hand, in a browser",
  builder: (command: Argv) =>
    command
      .positional("dir", { type: "string", describe: "What spifs grade wrote", defaultDescription: "spifs-results" })
      .options({
        marker: {
          type: "string",
          requiresArg: true,
          describe: "Who is marking. It names the marks file",
          defaultDescription: "your user name",
        },
        share: { type: "string", requiresArg: true, describe: "Your share of the class, such as 2/3" },
        "hide-names": { type: "boolean", describe: "Start with the students' names hidden" },
        config: { ...configOption, defaultDescription: "the one that the folder was graded with" },
        port: { type: "string", requiresArg: true, describe: "The port on this computer", coerce: toPort },
      })
      .example("$0 review", "mark the class in spifs-results")
      .example("$0 review --marker ben --share 2/3 --hide-names", "the second of three markers, marking blind"),

  async handler({ dir, marker, share, hideNames, config, port }) {
    const { startReview } = await import("../review/review.js");
    const review = await startReview(dir, { marker, share, hideNames, config, port });
    const { course, warnings } = await review.read();
    const stopped = interrupted();
    print([
      ...warnings,
      ...(course.rubric ? [] : ["The course file has no rubric, so you can comment and settle, but not give marks."]),
      "Open this link in a browser on this computer:",
      "",
      `  ${review.url}`,
      "",
      ...(review.hasMoved
        ? ["The port has changed. If a page says that marking has paused, paste the link there."]
        : []),
      `Each change is saved at once to ${shownPath(review.marksFile)}. Press Ctrl+C when you have finished.`,
    ]);

    await stopped;
    print(["", "Bringing the scores and pages up to date."]);
    await review.close();
    const { students } = await review.read();
    const graded = students.filter(({ result }) => result.status === "graded").length;
    print([`Done: ${graded} of ${countOf(students.length, "submission")} graded.`]);
  },
};

/** It takes the place of the usual exit at a signal, which would leave the outputs behind the last marks. */
function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.removeAllListeners(signal).on(signal, resolve);
  });
}

function print(lines: string[]): void {
  console.log(lines.map(plainText).join("\n"));
}

function toPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Error(`--port must be a whole number up to 65535, but it is "${text}".`);
}
