#!/usr/bin/env node
import "../support/load-typescript.js";

await import("../cli/main.ts");
