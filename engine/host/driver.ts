import type { Disk } from "../../skeleton/base/index.js";
import type { Class } from "./compile-module.js";
import type { Program, Value } from "./protocol.js";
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
  /** Takes the place of `new Class(disk)`. The tests' calls go to the object that it returns. */
  construct?(Class: Class, disk: number): object;
  /** Called before each case. */
  reset?(): void;
}

export interface DriverContext {
  program: Program;
  /** The disks of the running case, by `TestDisk.id`. */
  disk(id: number): Disk;
  /** Runs the student's module afresh, and returns the part's class. */
  reload(): Class;
  /** Puts every global and built-in back as a case finds them. The result brings back what that took away. */
  forget(): () => void;
  /** Ends the exchange with `{ asks: question }` in the middle of a call, and gives the next request's first argument. */
  ask(question: Value): Value;
  /** For what the code prints where the host cannot hear it. */
  print: Print;
  /** The one folder that the code may touch, when the part permits one. */
  scratchFolder?: string;
}
