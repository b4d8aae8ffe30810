import type { Disk } from "../../skeleton/base/index.js";
import type { Program } from "./protocol.js";
import type { Print } from "./realm/surroundings.js";

/**
 * An extension's helper that runs beside the student's code, for what plain calls cannot do. Its module exports
 * `createDriver(context)`. It runs where the student's code could tamper with it, so it decides no verdict.
 */
export interface Driver {
  /** What a test reaches with `session.drive(name, ...args)`. Arguments and results are plain data. */
  methods: Record<string, (...args: never[]) => unknown>;
  /** Further modules that the student's code may import, by name and without "node:". */
  modules?: Record<string, unknown>;
  /** The driver loads the student's code somewhere else, so the host need not load it for the driver's methods. */
  loadsTheCode?: boolean;
  /** Called before each case. */
  reset?(): void;
}

export interface DriverContext {
  program: Program;
  /** The disks of the running case, by `TestDisk.id`. */
  disk(id: number): Disk;
  /** For what the code prints where the host cannot hear it. */
  print: Print;
  /** The one folder that the code may touch, when the part permits one. */
  scratchFolder?: string;
}
