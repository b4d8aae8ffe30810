// The project runs from its TypeScript source, so an instructor's change to a test applies with no build step.
import { fileURLToPath } from "node:url";
import { register } from "tsx/esm/api";

// Named outright: the default is the tsconfig.json of the current folder, which may be a student's.
register({ tsconfig: fileURLToPath(new URL("../../tsconfig.json", import.meta.url)) });
