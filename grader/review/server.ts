import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { messageOf } from "../../engine/message-of.js";
import { projectPath } from "../support/project-path.js";
import { UserError } from "../support/user-error.js";
import { changeSchema, RefusedChange, type Change } from "./change.js";

const LOOPBACK = "127.0.0.1";
const MAX_BODY_BYTES = 64 * 1024;

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cache-Control": "no-store",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

const ASSETS = new Map([
  ["", ["text/html", "grader/review/page/page.html"]],
  ["reports.css", ["text/css", "grader/outputs/reports/html/templates/page.css"]],
  ["page.css", ["text/css", "grader/review/page/page.css"]],
  ["panel.css", ["text/css", "grader/review/page/panel.css"]],
  ...["page", "editor", "outbox", "lines", "turns"].map((name) => [
    `${name}.js`,
    ["text/javascript", `grader/review/page/${name}.js`],
  ]),
] as [name: string, [type: string, path: string]][]);

export interface Handlers {
  view: (query: URLSearchParams) => Promise<object>;
  change: (change: Change) => Promise<object>;
}

export interface Serving {
  url: string;
  port: number;
  close: () => void;
}

type Reply = [status: number, body: string, type?: string];

/** Serves the page on this computer alone. The token is the first segment of every path. */
export async function serve(handlers: Handlers, port: number | undefined, usualPort: number): Promise<Serving> {
  const token = randomBytes(16).toString("hex");
  const server = createServer(async (request, response) => {
    const [status, body, type = "text/plain"] = await answer(request, token, handlers).catch(explain);
    response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
  });
  await listen(server, port ?? usualPort).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(server, 0);
    throw new UserError(`Port ${port} cannot be used (${error.code}). Give another --port, or leave it out.`);
  });
  const { port: taken } = server.address() as AddressInfo;
  return {
    url: `http://${LOOPBACK}:${taken}/${token}/`,
    port: taken,
    close: () => server.close().closeAllConnections(),
  };
}

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, LOOPBACK), "listening");
}

async function answer(request: IncomingMessage, token: string, handlers: Handlers): Promise<Reply> {
  const { host = "", origin = `http://${host}`, "content-length": length } = request.headers;
  // A site can point a name of its own at this computer, or post to it from its own page.
  const isOurs = [LOOPBACK, "localhost"].some((name) => host === `${name}:${request.socket.localPort}`);
  if (!isOurs || origin !== `http://${host}`) return [403, "spifs review answers only its own page."];
  const [, given = "", name = "", query] = /^\/(\w{32})\/([\w.]*)(\?.*)?$/.exec(request.url ?? "") ?? [];
  if (given === "" || !timingSafeEqual(Buffer.from(given), Buffer.from(token))) {
    return [403, "Open the whole link that spifs review printed. It is a new one at each start."];
  }

  if (request.method === "POST" && name === "change") {
    if (!(Number(length) <= MAX_BODY_BYTES)) return [400, `A change may have at most ${MAX_BODY_BYTES} bytes.`];
    const { data } = changeSchema.safeParse(await json(request).catch(() => undefined));
    if (data === undefined) return [400, "That is not a change that spifs review knows."];
    return [200, JSON.stringify(await handlers.change(data)), "application/json"];
  }
  if (request.method !== "GET") return [405, "That is not a request that spifs review knows."];
  if (name === "view")
    return [200, JSON.stringify(await handlers.view(new URLSearchParams(query))), "application/json"];
  const [type, path] = ASSETS.get(name) ?? [];
  return path ? [200, readFileSync(projectPath(path), "utf8"), type] : [404, "There is no such page."];
}

/** The page drops a change that gets 400, and keeps any other to send it again. */
function explain(error: unknown): Reply {
  if (!(error instanceof UserError)) return [500, `spifs itself failed: ${messageOf(error)}`];
  return [error instanceof RefusedChange ? 400 : 503, error.message];
}
