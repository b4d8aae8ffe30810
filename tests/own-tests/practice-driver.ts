import type { Driver, DriverContext } from "../../engine/host/driver.js";
import type { WrapperClass } from "../../engine/own-tests/targets.js";
import { Wrapper } from "./wrapper.js";
import type { BaseFileSystem } from "../../skeleton/base/index.js";
import { PRACTICE_WRAPPERS } from "./practice-bugs.js";

export function createDriver({ disk }: DriverContext): Driver {
  let wrappers: WrapperClass[] = [];
  return {
    methods: {
      /** By their places in PRACTICE_WRAPPERS, the innermost first. */
      wrapIn: (places: number[]) => void (wrappers = places.map((place) => PRACTICE_WRAPPERS[place] ?? Wrapper)),
    },
    construct: (Class, id) =>
      wrappers.reduce((inner, Outer) => new Outer(inner), new Class(disk(id)) as unknown as BaseFileSystem),
  };
}
