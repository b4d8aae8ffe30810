// Runs beside the student's code. It gives that code its device, cuts the power, and reports writes. It judges nothing.
import type { Driver, DriverContext } from "../../../../engine/host/driver.js";
import { Machine } from "./machine.js";
import { decodeLog, encodeLog } from "./write-log.js";

export function createDriver(context: DriverContext): Driver {
  let machines: Machine[] = [];
  const machineOf = (disk: number): Machine => machines[disk] as Machine;
  return {
    reset: () => void (machines = []),
    construct(Class, disk) {
      const machine = (machines[disk] ??= new Machine(context.disk(disk).bytes, Class, context));
      machine.mount();
      const restarts = new Map<unknown, unknown>([
        ["recover", () => machine.restart()],
        ["cutPower", (write: number, byte: number) => machine.cutPower(write, byte)],
      ]);
      // Any other call is for the student's file system, so the host needs no list of operations.
      const methodOf = (name: string): unknown =>
        restarts.get(name) ?? ((...args: unknown[]) => machine.call(name, args));
      return new Proxy({}, { get: (_, name: string) => methodOf(name) });
    },
    methods: {
      lastWrites: (disk: number) => encodeLog(machineOf(disk).log),
      triedWrites: (disk: number) => encodeLog(machineOf(disk).triedLog),
      memory: (disk: number) => machineOf(disk).memory?.bytes,
      // Under this name, a crash or a hang in it is told as that of the student's recover.
      recover: (disk: number, log: Uint8Array, counts: number[]) =>
        machineOf(disk).tryRecoveries(decodeLog(log, Infinity)?.changes ?? [], counts),
    },
  };
}
