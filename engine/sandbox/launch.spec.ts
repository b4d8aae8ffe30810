import { spawn } from "node:child_process";
import { expect, it, onTestFinished } from "vitest";
import { launchDirect } from "./launch.js";

it.skipIf(process.platform === "win32")("a Node whose pipes cannot be made to block is named as the cause", () => {
  const pipes = Object.getPrototypeOf(spawn(process.execPath, ["--version"]).stdout._handle);
  Object.defineProperty(pipes, "readStop", { value: undefined, configurable: true });
  onTestFinished(() => void delete pipes.readStop);
  expect(() => launchDirect([process.execPath, "--version"], false)).toThrow(
    `Node ${process.versions.node} gives no way to block on a child's pipes`,
  );
});
