// A solution may keep a name, flags, a size and a position for each descriptor. One call can outdate many of those.
import type { Files } from "../../../../engine/judge/layout.js";
import { MAX_OPEN_FILES } from "../../../../skeleton/base/index.js";
import { noise } from "../../../../tests/base-test.js";
import { APPEND_ONLY, HIDDEN, READ_ONLY } from "../../../../tests/extensions/permissions/permissions-test.js";
import type { PermissionsSubject } from "../../../../tests/extensions/permissions/permissions-subject.js";

type Mount = (files: Files, flags: Record<string, number>) => PermissionsSubject;

/** Descriptors of "trail", with those of "other" and perhaps a closed one among them. */
interface Crowd {
  fs: PermissionsSubject;
  /** Those that are asked what they believe: the first ones, the last one, and one of "other". */
  asked: number[];
}

const BOTH = READ_ONLY | APPEND_ONLY;

/** Each row begins with the flags at open. Between them, the rows go from every one of the four to every other. */
const TOURS = [
  [0, READ_ONLY, BOTH, APPEND_ONLY],
  [READ_ONLY, APPEND_ONLY, 0, BOTH],
  [APPEND_ONLY, BOTH, READ_ONLY, 0],
  [BOTH, 0, APPEND_ONLY, READ_ONLY],
] as const;

/** Each returns the name that "trail" then has. */
const CHANGES: ((crowd: Crowd) => string)[] = [
  ({ fs }) => {
    fs.rename("trail", "moved");
    fs.create("trail");
    fs.setFlags("trail", BOTH);
    return "moved";
  },
  ({ fs }) => {
    fs.setFlags("trail", HIDDEN);
    fs.rename("trail", "moved");
    fs.rename("other", "trail");
    fs.rename("moved", "other");
    return "other";
  },
  ({ fs, asked: [, second = 0] }) => {
    fs.attempt("write", [second, noise(60, 3), 60]);
    fs.setFlags("trail", APPEND_ONLY);
    fs.attempt("write", [second, noise(5, 4), 5]);
    return "trail";
  },
  ({ fs, asked }) => {
    fs.setFlags("trail", BOTH);
    fs.close(asked.shift() as number);
    asked.push(fs.open("trail"));
    fs.attempt("rename", ["trail", "moved"]);
    fs.attempt("setFlags", ["trail", 8]);
    return "trail";
  },
];

/** Makes each such change while many descriptors are open, both used and fresh, and then tries them. */
export function changeUnderCrowds(mount: Mount): void {
  for (const isUsed of [false, true]) {
    for (const [index, [atOpen, ...later]] of TOURS.entries()) {
      const crowd = gather(mount, atOpen, isUsed, index % 2 === Number(isUsed));
      for (const flags of [...later, 0]) tryUnder(crowd, "trail", flags | (isUsed ? HIDDEN : 0));
    }
    for (const change of CHANGES) {
      const crowd = gather(mount, 0, isUsed, isUsed);
      const name = change(crowd);
      ask(crowd);
      for (const flags of [APPEND_ONLY, READ_ONLY, 0]) tryUnder(crowd, name, flags);
    }
    formatUnder(gather(mount, isUsed ? APPEND_ONLY : BOTH, isUsed, isUsed));
  }
}

function gather(mount: Mount, flags: number, isUsed: boolean, isFull: boolean): Crowd {
  const fs = mount({ trail: noise(40, 1), other: noise(40, 2) }, { trail: flags });
  const [first, second, otherName, gap, behind] = ["trail", "trail", "other", "trail", "trail"].map((name) =>
    fs.open(name),
  ) as [number, number, number, number, number];
  const crowd = { fs, asked: [first, second, otherName, behind] };
  if (!isFull) fs.close(gap);
  while (isFull && fs.descriptors.files.size < MAX_OPEN_FILES) crowd.asked[4] = fs.open("trail");
  if (isUsed) ask(crowd);
  return crowd;
}

function tryUnder(crowd: Crowd, name: string, flags: number): void {
  crowd.fs.setFlags(name, flags);
  ask(crowd);
}

/** The model says what each call must do. The order turns, so that no descriptor is always the first to be asked. */
function ask({ fs, asked }: Crowd): void {
  for (const fd of asked.reverse()) {
    fs.attempt("read", [fd, new Uint8Array(1), 1]);
    fs.attempt("write", [fd, noise(1, fd), 1]);
  }
}

/** The old numbers must be closed, whatever the new files of the old names forbid. Then they start afresh. */
function formatUnder(crowd: Crowd): void {
  const { fs, asked } = crowd;
  fs.format();
  for (const name of ["other", "trail"]) fs.create(name);
  tryUnder(crowd, "trail", BOTH);
  const fresh = { fs, asked: asked.map(() => fs.open("other")) };
  for (const flags of [0, APPEND_ONLY]) tryUnder(fresh, "other", flags);
  fs.setFlags("trail", 0);
  fs.remove("trail");
}
