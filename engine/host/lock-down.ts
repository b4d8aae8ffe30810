import { forbidden, type Surroundings } from "./surroundings.js";

/** Node's permission model leaves these open: they send signals, load native code or reach Node's own modules. */
const PROCESS_POWERS = [
  "_debugProcess",
  "_getActiveHandles",
  "_getActiveRequests",
  "_kill",
  "_linkedBinding",
  "abort",
  "binding",
  "dlopen",
  "execve",
  "exit",
  "getBuiltinModule",
  "kill",
  "loadEnvFile",
  "mainModule",
  "reallyExit",
];

/** These open sockets, or reach other threads. */
const GLOBAL_POWERS = ["fetch", "WebSocket", "EventSource", "BroadcastChannel", "MessageChannel", "MessagePort"];

/**
 * Closes what the permission model does not. The submission's own `require` and `process` lead nowhere already; this
 * takes away the ways round them through `globalThis`, and disarms the real `process` in case one was missed.
 */
export function lockDown({ console, process: standIn, require }: Surroundings): void {
  const real = process;
  for (const name of PROCESS_POWERS) replace(real, name, forbidden(`process.${name}`));
  // Node opens these as sockets when it first looks at them, and a patched constructor could keep hold of one.
  for (const name of ["stdin", "stdout", "stderr"]) replace(real, name, { write: () => true, on: () => undefined });
  for (const name of GLOBAL_POWERS) replace(globalThis, name, forbidden(name));
  // A thread that was started from a string has these, and they lead to the real `require`.
  for (const name of ["module", "exports"]) Reflect.deleteProperty(globalThis, name);
  replace(globalThis, "console", console);
  replace(globalThis, "process", standIn);
  replace(globalThis, "require", require);
}

function replace(owner: object, name: string, value: unknown): void {
  // Deleted first: redefining one of Node's lazy globals would load it.
  Reflect.deleteProperty(owner, name);
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}
