import type { Driver, DriverContext } from "../../engine/host/driver.js";
import { JUDGE_MODULE } from "../../engine/own-tests/protocol.js";

export function createDriver({ ask }: DriverContext): Driver {
  return { methods: {}, modules: { [JUDGE_MODULE]: { ask } } };
}
