import { forbidden } from "./realm/forbidden.js";

/** Node's permission model leaves these open: they send signals, load native code or reach Node's own modules. */
const POWERS = `_debugProcess _getActiveHandles _getActiveRequests _kill _linkedBinding abort binding dlopen execve exit
  getBuiltinModule kill loadEnvFile mainModule reallyExit`.split(/\s+/);

/** A solution has only a stand-in for `process`. This makes the real one harmless, in case there is a way to it. */
export function disarmProcess(real: NodeJS.Process): void {
  const replace = (name: string, value: unknown): void => {
    // Deleted first: redefining one of Node's lazy properties would load it.
    Reflect.deleteProperty(real, name);
    Object.defineProperty(real, name, { value, writable: true, configurable: true });
  };
  for (const name of POWERS) replace(name, forbidden(`process.${name}`));
  // Node opens these as sockets when it first looks at them, and a patched constructor could keep hold of one.
  for (const name of ["stdin", "stdout", "stderr"]) replace(name, { write: () => true, on: () => undefined });
}
