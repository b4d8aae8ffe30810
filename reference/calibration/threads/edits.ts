import { READERS, WRITERS } from "../../../tests/extensions/threads/rules.js";
import type { FaultySolution } from "../faulty-solution.js";

/** `hint` is what its first failure must ask. */
export type ThreadsBug = FaultySolution & { hint?: string };

/** `operations` holds names with blanks between them. */
const bugThat =
  (damagesData: boolean) =>
  (
    topic: string,
    operations: string,
    hint: string | undefined,
    name: string,
    ...edits: FaultySolution["edits"]
  ): ThreadsBug => ({
    name,
    blames: [`threads-${topic}`],
    operations: operations.split(" "),
    damagesData,
    hint,
    edits,
  });

export const [damaging, harmless] = [bugThat(true), bugThat(false)];

export const LOCK_METHODS = "acquireRead releaseRead acquireWrite releaseWrite";
export const [ANY_READER, ANY_WRITER] = [READERS.join(" "), WRITERS.join(" ")];

export const READER_SLEEPS = "if (writers > 0) Atomics.wait(this.#words, WRITERS, writers);";
export const READER_JOINS = "Atomics.compareExchange(this.#words, STATE, readers, readers + 1) === readers";
export const READER_LEAVES = "Atomics.sub(this.#words, STATE, 1) === 1";
export const READER_WAKES = "if (wasLast) Atomics.notify(this.#words, STATE);";
export const WRITER_SIGNS_UP = "Atomics.add(this.#words, WRITERS, 1);";
export const WRITER_TRIES = "const state = Atomics.compareExchange(this.#words, STATE, FREE, WRITING);";
export const WRITER_SLEEPS = "Atomics.wait(this.#words, STATE, state);";
export const WRITER_WAKES = "Atomics.notify(this.#words, wasLast ? WRITERS : STATE);";
export const WORK = "return work(new FileSystem(this.disk));";

export const instead = (method: string, body: string): [string, string] => [
  `  ${method}(): void {`,
  `  ${method}(): void { ${body} }\n  unused_${method}(): void {`,
];

export const withoutFinally = (release: string): [string, string] => [
  `try {\n      ${WORK}\n    } finally {\n      this.#lock.${release}();\n    }`,
  `const result = work(new FileSystem(this.disk)); this.#lock.${release}(); return result;`,
];
