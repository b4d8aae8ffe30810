import type { MarkedPart, Marks, Remark } from "../../../results/marks-schema.js";
import { roundPoints } from "../../../support/round-points.js";
import { signed } from "../labels.js";

/** What templates/marks.hbs shows: each part of the rubric, then the comments that belong to none. */
export function marksSection({ parts, comments }: Marks = { parts: [], comments: [] }): object[] {
  const others = { title: "Comments from the marker", score: "", note: "", remarks: comments.map(remarkOf) };
  return [
    ...parts.map((part) => ({
      title: part.name,
      score: part.score === null ? "not marked yet" : `${part.score} / ${part.maxScore}`,
      note: noteOn(part),
      remarks: part.remarks.map(remarkOf),
    })),
    ...(comments.length > 0 ? [others] : []),
  ];
}

/** Says how the points add up. */
function noteOn({ score, maxScore, start = 0, remarks }: MarkedPart): string {
  if (score === null) return "";
  if (remarks.every(({ points }) => !points)) return "Marked by hand.";
  const sum = roundPoints(remarks.reduce((total, { points = 0 }) => total + points, start));
  return `Marked by hand, starting from ${start}.${sum === score ? "" : ` The score stays between 0 and ${maxScore}.`}`;
}

function remarkOf({ points, text, file, line, code }: Remark): object {
  const place = [file, line && `line ${line}`].filter(Boolean).join(", ");
  return { points: points === undefined ? "" : signed(points), text, place, code };
}
