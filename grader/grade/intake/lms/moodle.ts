import type { Lms } from "./lms.js";

// Students in no group hand in together as the default group, which has no number.
const PREFIX = /^(?:([^/]*?)_(\d+)|([^/_]+))_assignsubmission_[a-z]+(?:_?\/|_)/;

export const moodle: Lms = {
  name: "moodle",
  open: () => (path) => {
    const [prefix, numbered, id, defaultGroup] = PREFIX.exec(path) ?? [];
    const name = numbered ?? defaultGroup;
    if (!prefix || !name) return undefined;
    const feedbackPrefix = id && `${name}_${id}_assignsubmission_file_${prefix.endsWith("/") ? "/" : ""}`;
    return { id: id ?? name, students: [{ name }], path: path.slice(prefix.length), feedbackPrefix };
  },
};
