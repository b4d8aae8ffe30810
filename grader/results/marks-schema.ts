// A submission's `marks` in results.json.
import { z } from "zod";

const remarkSchema = z.object({
  item: z.string().optional().describe("The rubric item's name."),
  points: z.number().optional().describe("What it adds or deducts. An item on several lines has them only once."),
  text: z.string().describe("The item's sentence, then the marker's comment."),
  file: z.string().optional().describe("Its path under skeleton/."),
  line: z.number().optional(),
  code: z.string().optional().describe("The text of that line."),
});

const markedPartSchema = z.object({
  name: z.string(),
  score: z.number().nullable().describe("Null while it is unmarked or in doubt."),
  maxScore: z.number(),
  start: z.number().optional().describe("What the remarks' points are added to. The sum is kept from 0 to maxScore."),
  markers: z.array(z.string()).describe("Who gave the score."),
  remarks: z.array(remarkSchema),
});

export const marksSchema = z.object({
  parts: z.array(markedPartSchema).describe("One for each part of the rubric."),
  comments: z.array(remarkSchema).describe("Those that belong to no part."),
});

export type Remark = z.infer<typeof remarkSchema>;
export type MarkedPart = z.infer<typeof markedPartSchema>;
export type Marks = z.infer<typeof marksSchema>;
