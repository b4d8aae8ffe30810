#!/usr/bin/env node
import "../support/require-node.js";

// An old Node must be able to parse this file, and must load nothing else first.
import("../support/load-typescript.js").then(() => import("../cli/main.ts"));
