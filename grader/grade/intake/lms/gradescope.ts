import { parse } from "yaml";
import { z } from "zod";
import { decodeText } from "../../../support/decode-text.js";
import { UserError } from "../../../support/user-error.js";
import type { Lms } from "./lms.js";

const METADATA = "submission_metadata.yml";
const text = z
  .string()
  .optional()
  .transform((value) => (value === "" ? undefined : value));
const submitters = z.array(z.object({ ":name": text, ":sid": text, ":email": text }));
const metadataSchema = z.record(z.string(), z.object({ ":submitters": submitters, ":created_at": text }));

export const gradescope: Lms = {
  name: "gradescope",
  async open(entries) {
    const file = entries.find(({ path }) => path === METADATA);
    if (!file) return () => undefined;
    // The failsafe schema keeps the leading zeros of a student number.
    const metadata = await file
      .read()
      .then((bytes) =>
        metadataSchema.parse(
          parse(decodeText(bytes).text, { schema: "failsafe", logLevel: "error", maxAliasCount: -1 }),
        ),
      )
      .catch(() => {
        throw new UserError(`${METADATA} cannot be read. Export the submissions from Gradescope again.`);
      });
    return (path) => {
      const [prefix, id] = /^submission_(\d+)\//.exec(path) ?? [];
      if (!prefix || !id) return undefined;
      const about = metadata[`submission_${id}`];
      return {
        id,
        path: path.slice(prefix.length),
        students: about?.[":submitters"].map((who) => ({ name: who[":name"], sid: who[":sid"], email: who[":email"] })),
        submittedAt: about?.[":created_at"]?.replace(" ", "T").replace(/\.\d+| /g, ""),
      };
    };
  },
};
