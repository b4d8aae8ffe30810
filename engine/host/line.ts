import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";

// Taken now, because a thread replaces them for the student's code.
const { add, load, notify, wait } = Atomics;

/** Each counter counts the messages sent in one direction, so that the receiver can sleep until there is another. */
export type LineEnd = { port: MessagePort; sent: Int32Array; received: Int32Array };

export interface Line<Out, In> {
  send(message: Out): void;
  /** `whileWaiting` is called every few milliseconds, and may throw to give up. */
  receive(whileWaiting?: () => void): In;
}

const LOOK_EVERY_MS = 10;

/** Both ends of a new line. */
export function lineEnds(): [LineEnd, LineEnd] {
  const { port1, port2 } = new MessageChannel();
  const counter = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const [there, back] = [counter(), counter()];
  return [
    { port: port1, sent: there, received: back },
    { port: port2, sent: back, received: there },
  ];
}

/** Messages between two threads, neither of which ever returns to its event loop. */
export function openLine<Out, In>({ port, sent, received }: LineEnd): Line<Out, In> {
  const post = port.postMessage.bind(port);
  // Node looks up properties of the port, and a getter on any of its prototypes would be handed the port itself.
  Object.setPrototypeOf(port, null);
  let taken = 0;
  return {
    send(message) {
      post(message);
      add(sent, 0, 1);
      notify(sent, 0);
    },
    receive(whileWaiting) {
      while (load(received, 0) === taken) {
        if (wait(received, 0, taken, whileWaiting ? LOOK_EVERY_MS : Infinity) === "timed-out") whileWaiting?.();
      }
      taken++;
      return receiveMessageOnPort(port)?.message as In;
    },
  };
}
