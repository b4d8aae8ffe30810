import { userInfo } from "node:os";
import { join, resolve } from "node:path";
import { MARKS_FOLDER } from "../grade/marks/load-marks.js";
import { DEFAULT_FOLDER } from "../outputs/record/open-results.js";
import { digestOf } from "../support/digest.js";
import { UserError } from "../support/user-error.js";
import type { ClassState } from "./class-state.js";
import { OpenClass } from "./open-class.js";
import { Publisher } from "./publisher.js";
import { serve } from "./server.js";
import { firstPort, portOf, rememberPort } from "./usual-port.js";
import { parseShare } from "./view/choose-student.js";
import { renderView } from "./view/render-view.js";

const WATCH_MS = 1000;
const FILE_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[\p{L}\p{N}][\p{L}\p{M}\p{N} ._-]{0,49}$/iu;

export interface ReviewOptions {
  /** Names the marks file. The default is the name of the user who is logged in. */
  marker?: string;
  config?: string;
  /** "2/3" is the second of three shares of the class. */
  share?: string;
  hideNames?: boolean;
  port?: number;
}

export interface Review {
  url: string;
  marksFile: string;
  /** It is on another port than last time, so its page cannot see what the last one could not save. */
  hasMoved: boolean;
  /** The class as it is at this moment. */
  read: () => Promise<ClassState>;
  /** Stops serving, and brings the outputs up to date. A UserError says that they could not be. */
  close: () => Promise<void>;
}

/** Starts serving the page for marking a folder that `spifs grade` wrote. */
export async function startReview(path = DEFAULT_FOLDER, options: ReviewOptions = {}): Promise<Review> {
  const { marker = userName(), config, share, hideNames, port } = options;
  if (!FILE_NAME.test(marker)) {
    throw new UserError(`"${marker}" cannot name a marks file. Give --marker a short name of letters and digits.`);
  }
  if (share !== undefined && parseShare(share) === undefined) {
    throw new UserError(`--share cannot be "${share}". Write 2/3 for the second of three markers, of at most 99.`);
  }
  const folder = resolve(path);
  const publisher = new Publisher(folder, config);
  const open = new OpenClass(folder, { marker, config, onChange: () => publisher.request() });
  const { ownFile, students } = await open.read();
  if (students.length === 0) throw new UserError(`${path} holds no submissions, so there is nothing to mark.`);

  const marksFile = join(folder, MARKS_FOLDER, ownFile.name);
  const scope = digestOf(marksFile, 12);
  const view = async (query: URLSearchParams): Promise<object> => ({
    scope,
    ...renderView(await open.read(), query, publisher.failure),
  });
  const lastPort = portOf(marksFile);
  const server = await serve({ view, change: (change) => open.change(change) }, port, lastPort ?? firstPort(marksFile));
  rememberPort(marksFile, server.port);
  // Files that others change are read before a key has to wait for that. A fault in one is the page's to show.
  const watch = setInterval(() => open.read().catch(() => undefined), WATCH_MS);
  const query = new URLSearchParams({ ...(share && { share }), ...(hideNames && { names: "hidden" }) });
  return {
    url: `${server.url}${query.size > 0 ? "?" : ""}${query}`,
    marksFile,
    hasMoved: lastPort !== undefined && lastPort !== server.port,
    read: () => open.read(),
    async close() {
      server.close();
      clearInterval(watch);
      await open.read().finally(() => publisher.close());
      if (publisher.failure === undefined) return;
      throw new UserError(`The marks are saved, but the scores are behind them. ${publisher.failure}`);
    },
  };
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return "marker";
  }
}
