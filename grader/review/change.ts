// What the page may ask for. Asking twice is the same as asking once, so a change can always be sent again.
import { z } from "zod";
import { UserError } from "../support/user-error.js";

const MAX_COMMENT_LENGTH = 5000;

const cell = z.string().trim().max(MAX_COMMENT_LENGTH).default("");

const action = z.discriminatedUnion("action", [
  z.object({
    action: z.literal("add"),
    part: cell,
    item: cell,
    points: cell,
    comment: cell,
    file: cell,
    line: cell,
    /** The key of a mark that goes in the same step. */
    replaces: cell,
  }),
  z.object({ action: z.literal("remove"), mark: cell }),
  /** Takes one of the marker's own items off every line that has it. */
  z.object({ action: z.literal("remove-item"), part: cell, item: cell }),
  /** For another marker's row that cannot be used. */
  z.object({ action: z.literal("set-aside"), mark: cell }),
  /** Takes back the change with this id. */
  z.object({ action: z.literal("undo"), of: z.string() }),
  /** For the marks that were given for earlier code. */
  z.object({ action: z.enum(["keep", "discard"]) }),
]);

export const changeSchema = z
  .object({
    id: z.string().max(100),
    /** The student's key, and the version of their code that the page showed. */
    student: z.string(),
    version: z.string().regex(/^\w{1,40}$/),
    /** The keys of the marks that the page showed. A change replaces, removes and settles no others. */
    seen: z.array(z.string()).default([]),
  })
  .and(action);

export type Change = z.infer<typeof changeSchema>;

/** A change that can never be made, as against one that could not be saved just now. */
export class RefusedChange extends UserError {}
