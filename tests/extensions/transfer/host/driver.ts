// Runs beside the student's code. It gives that code its node:fs, and lets the tests set up and look at the host.
import type { Driver, DriverContext } from "../../../../engine/host/driver.js";
import { onlyThese } from "../../../../engine/host/realm/forbidden.js";
import { narrowFs, readWhole, writeWhole } from "./narrow-fs.js";
import { MOST_OPEN, ScratchFolder, type Fault } from "./scratch-folder.js";
import { SCRATCH } from "./scratch-path.js";

export function createDriver({ scratchFolder }: DriverContext): Driver {
  if (scratchFolder === undefined) throw new Error("the transfer extension needs a scratch folder");
  const folder = new ScratchFolder(scratchFolder);
  return {
    modules: { fs: onlyThese(narrowFs(folder), 'a part of the module "fs"') },
    reset: () => folder.reset(),
    methods: {
      emptyHost: () => folder.reset(),
      putOnHost: (path: string, data: Uint8Array) =>
        path.endsWith("/") ? folder.makeFolder(path) : writeWhole(folder, path, data, "wx"),
      limitHost: (room: number) => void (folder.room = room),
      breakHost: (fault: Fault) => void (folder.fault = fault),
      slowHost: (pace: number) => void (folder.pace = pace),
      inspectHost: () => {
        const { fault, pace, room, openCount } = folder;
        [folder.fault, folder.pace] = [undefined, Infinity];
        const files = openCount >= MOST_OPEN ? [] : filesIn(folder, `${SCRATCH}/`);
        [folder.fault, folder.pace] = [fault, pace];
        return { openCount, files, room, fault };
      },
    },
  };
}

/** A folder's path ends in "/". */
function filesIn(folder: ScratchFolder, parent: string): [path: string, data: Uint8Array][] {
  return folder.names(parent).flatMap((name): [string, Uint8Array][] => {
    const path = parent + name;
    if (folder.find(path).kind === "file") return [[path, readWhole(folder, path)]];
    return [[`${path}/`, new Uint8Array()], ...filesIn(folder, `${path}/`)];
  });
}
