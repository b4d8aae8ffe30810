// The numbers and lists of the extension's page that the tests and the driver go by.

export const LOCK_CLASS = "ReadersWriterLock";
export const LOCK_WORDS = 16;
export const THREAD_COUNT = 4;

/** How often a thread may look at the words before it goes to sleep. */
export const LONGEST_SPIN = 10_000;

/** How many readers may get in, while a writer waits, before a writer does. */
export const MOST_OVERTAKERS = 16;

/** To try the lock alone, a thread calls one of these, is inside, and then calls its partner. */
export const RELEASE_AFTER: Readonly<Record<string, string>> = {
  acquireRead: "releaseRead",
  acquireWrite: "releaseWrite",
};
