/** Each is given only where the evidence fits it. */
export const HINTS = {
  noLock: "what lets this call get inside without a look at the lock's words?",
  role: "in which role does this operation take the lock?",
  race: "can a word change between your look at it and your change to it?",
  mutex: "what makes a reader wait for another reader?",
  starved: "how does a new reader learn that a writer is waiting?",
  kept: "is the lock released when the operation throws, too?",
  deadlock: "which threads sleep on which word, and does this release wake them all?",
  lostWakeUp: "what if the words change between your last look at them and the wait?",
  twice: "does it ask for the lock while it holds it?",
  spin: "does it call Atomics.wait, with the value that it last saw in that word?",
  changed: "what does the constructor do to words that other threads are using?",
  copied: "does the lock work on the very words that the constructor was given?",
  early: "does it look at the disk before it holds the lock?",
  noPartOne: "does each operation do its work by calling a method of your part one?",
  stale: "does your part one, or this class, remember something about the disk that another thread has changed?",
} as const;
