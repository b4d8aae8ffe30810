import { z } from "zod";
import { MISBEHAVIOURS, type Reply, type Value } from "../host/protocol.js";

const text = z.string().max(1000);
const count = z.int().min(0);
const bytes = z.instanceof(Uint8Array);
const position = z.object({ line: count, column: count }).optional();

/** A sandbox's reply is untrusted input like any other. The wire can only carry plain data, so any value will do. */
export const replySchema: z.ZodType<Reply> = z.object({
  outcome: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("returned"), value: z.custom<Value>().optional() }),
    z.object({ kind: z.literal("refused"), code: text, message: text, position }),
    z.object({ kind: z.literal("threw"), message: text, position }),
    z.object({ kind: z.literal("misbehaved"), how: z.enum(MISBEHAVIOURS), message: text, position }),
  ]),
  buffers: z.array(z.object({ index: count, bytes })),
  changes: z.array(z.object({ disk: count, offset: count, bytes })),
});

export const repliesSchema: z.ZodType<Reply[]> = z.array(replySchema);
