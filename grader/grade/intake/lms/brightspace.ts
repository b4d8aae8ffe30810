import { readBrightspaceTime } from "./brightspace-time.js";
import type { Lms } from "./lms.js";

const PREFIX = /^(\d+)-\d+ - ([^/]+?) ?- ([^/]*?\d{4}[^/]*?)(?:\/| - )/;

export const brightspace: Lms = {
  name: "brightspace",
  open: () => (path) => {
    const [prefix, id, name, time = ""] = PREFIX.exec(path) ?? [];
    if (!prefix || !id) return undefined;
    const submittedAt = readBrightspaceTime(time);
    const claim = { id, students: [{ name }], path: path.slice(prefix.length), submittedAt };
    if (submittedAt) return claim;
    // With no order among the attempts, each stays in a folder of its own, and is never mixed with another.
    const warning =
      "Some of Brightspace's times cannot be read, so those hand-ins have none. Download them in English.";
    return { ...claim, path: `${time}/${claim.path}`, warning };
  },
};
