/** The lines of a source file, split at the line ends that TypeScript counts, so that their numbers agree. */
export function sourceLines(source: string): string[] {
  return source.split(/\r\n|[\n\r\u2028\u2029]/);
}
