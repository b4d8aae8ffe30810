import { EventEmitter, once } from "node:events";
import type { ResultPromise } from "execa";
import { WebSocket } from "ws";

/** The inspector protocol is not worth typing out for one spec. */
type Fields = ReturnType<typeof JSON.parse>;

export interface Debugger {
  post(method: string, params?: object): Promise<Fields>;
  /** The next event of this name that `fits`. */
  next(event: string, fits?: (params: Fields) => unknown): Promise<Fields>;
  detach(): void;
}

/** Connects to a child that was started with --inspect-brk on loopback. */
export async function attachDebugger(child: ResultPromise): Promise<Debugger> {
  const address = await new Promise<string>((resolve) => {
    child.stderr?.on("data", (text) =>
      /ws:\/\/127\.0\.0\.1:\S+/.exec(String(text))?.forEach((found) => resolve(found)),
    );
  });
  const socket = new WebSocket(address);
  await once(socket, "open");

  const messages = new EventEmitter();
  socket.on("message", (text) => {
    const { id, method, params, result } = JSON.parse(String(text));
    messages.emit(String(id ?? method), params ?? result);
  });
  let lastId = 0;
  const next: Debugger["next"] = (event, fits = () => true) =>
    new Promise((resolve) => messages.on(event, (params) => fits(params) && resolve(params)));
  return {
    next,
    post(method, params) {
      socket.send(JSON.stringify({ id: ++lastId, method, params }));
      return next(String(lastId));
    },
    detach: () => socket.close(),
  };
}
