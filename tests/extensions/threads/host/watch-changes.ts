/** Gives a function that says whether any of the words has changed since it was last called. */
export function watchChanges(buffer: SharedArrayBuffer): () => boolean {
  const words = new Int32Array(buffer);
  const seen = words.slice();
  return () => {
    let hasChanged = false;
    for (let index = 0; index < seen.length; index++) {
      hasChanged ||= seen[index] !== words[index];
      seen[index] = words[index] ?? 0;
    }
    return hasChanged;
  };
}
