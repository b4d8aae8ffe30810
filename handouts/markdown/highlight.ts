const KEYWORDS = [
  "abstract|async|await|break|case|catch|class|const|continue|declare|default|delete|do|else|enum|export|extends",
  "false|finally|for|from(?= [\"'])|function|if|implements|import|in|instanceof|interface|let|new|null|of|override",
  "private|protected|public|readonly|return|static|super|switch|throw|true|try|typeof|undefined|var|while|yield",
].join("|");
// Whatever opens also matches unclosed, so that no text is scanned twice.
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/.source;
const STRING = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|`(?:[^`\\]|\\[^])*`?/.source;
const TYPESCRIPT = new RegExp(`(${COMMENT})|(${STRING})|(?<![.$#])\\b(${KEYWORDS})\\b|\\w+|\\s+|[^]`, "g");
const TYPED = /(?<=^spifs> )(.+)/m;

export interface Piece {
  text: string;
  kind?: "comment" | "string" | "keyword";
}

/** Cuts a listing into comments, strings, keywords and the rest. In a session of the shell, what is typed stands out. */
export function highlight(code: string, language: string): Piece[] {
  if (language === "spifs")
    return code.split(TYPED).map((text, index) => (index % 2 === 0 ? { text } : { text, kind: "keyword" }));
  if (language !== "ts") return [{ text: code }];
  const pieces: Piece[] = [];
  for (const [text, comment, string, keyword] of code.matchAll(TYPESCRIPT)) {
    const kind = comment ? "comment" : string ? "string" : keyword ? "keyword" : undefined;
    const last = pieces.at(-1);
    if (last && last.kind === kind) last.text += text;
    else pieces.push({ text, kind });
  }
  return pieces;
}

/** The pieces of each line of a TypeScript file. */
export function highlightLines(code: string): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const { text, kind } of highlight(code.replace(/\n$/, ""), "ts")) {
    text.split("\n").forEach((part, index) => {
      if (index > 0) lines.push([]);
      if (part !== "") lines.at(-1)?.push({ text: part, kind });
    });
  }
  return lines;
}
