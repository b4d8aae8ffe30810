import type { Prices } from "../../engine/score/price-rules.js";
import type { FeedbackLevel } from "../results/schema.js";
import type { Rubric } from "./rubric-schema.js";

/** The course's settings, with every default filled in. */
export interface Course {
  name: string;
  assignment: string;
  term?: string;
  instructor?: string;
  /** Where students ask for help. */
  contact?: string;
  /** How to hand in, in the instructor's words. */
  handIn?: string;
  /** The folder of templates that take the place of the handouts' own. `loadCourse` makes it absolute. */
  handoutTemplates?: string;
  /** What handouts are laid out for. */
  paper: "a4" | "letter";
  /** The day that the assignment is given out, as 2026-09-14. */
  released?: string;
  /** The last second that is on time, in ISO 8601 with its offset. */
  due?: string;
  /** An IANA name such as "America/New_York". It is set whenever a time is. */
  timeZone?: string;
  /** Points for each of the twelve tests. Part one is worth their sum. */
  weights: Record<string, number>;
  scoring: "findings" | "rules" | "cases";
  prices: Prices;
  partTwo: {
    /** "optional": an extension counts, in the score and in the maximum, only for those who started one. */
    mode: "required" | "optional" | "off";
    points: number;
    offered: string[];
  };
  /** What students' own tests are worth. Absent means that they are not run. */
  ownTests?: { points: number };
  /** Disk sizes in bytes, ascending. Absent means the default sizes. */
  sizes?: number[];
  limits: {
    /** Processor time for one case on the smallest disks. It grows with the disk. */
    caseSeconds: number;
    /** Memory for one submission, besides its disks. */
    memoryMiB: number;
  };
  seed: number;
  feedback: FeedbackLevel;
  /** What is marked by hand. */
  rubric?: Rubric;
  late: LateRule;
  /** By submission id, username, email, student number or name. */
  students: Record<string, StudentRule>;
}

export interface LateRule {
  /** Taken off for each started day. 0 means that there is no penalty. */
  percentPerDay: number;
  percentOf: "maximum" | "score";
  maxPercent: number;
  graceMinutes: number;
  /** For work that the LMS calls late without giving a time. Absent means that such work needs review. */
  daysIfTimeUnknown?: number;
  /** Which attempt counts when the latest is late: that one, or whichever earns most after its penalty. */
  attempt: "latest" | "best";
}

export interface StudentRule {
  extraDays?: number;
  /** Counted from the course's due date, before extra days. */
  daysLate?: number;
  /** ISO 8601. With no offset, it is in the course's time zone. */
  handedIn?: string;
  /** The attempt that counts. The oldest is 1. */
  attempt?: number;
  /** Whether files that an attempt lacks are taken from earlier ones. Absent means yes, unless that may cost marks. */
  earlierFiles?: boolean;
  adjustments?: Adjustment[];
}

/** It has either `points` to add or the `score` to set. */
export interface Adjustment {
  points?: number;
  score?: number;
  reason: string;
  /** In a team: whether it is only for the member whom the entry names. Absent means the whole team, with a warning. */
  alone?: boolean;
}
