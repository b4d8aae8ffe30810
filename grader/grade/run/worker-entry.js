// A thread does not inherit the main thread's way of loading TypeScript.
import "../../support/load-typescript.js";

await import("./worker.ts");
