// Control characters could move the cursor or recolour the terminal, and bidi marks could reorder a line.
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const SHORT_FORMS: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** `text` on one line, with every character that a terminal would obey spelled out. */
export function plainText(text: string): string {
  return text.replace(UNSAFE, (char) => SHORT_FORMS[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
