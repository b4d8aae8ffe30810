import { BaseFileSystem } from "../../skeleton/base/index.js";

/** An open descriptor, as a wrapper knows it. */
export interface Stream {
  name: string;
  position: number;
  /** The number that the wrapped file system gave it. */
  inner: number;
}

/** Passes every call on to another file system. A subclass changes one thing, and so plants a bug in any solution. */
export class Wrapper extends BaseFileSystem {
  protected readonly inner: BaseFileSystem;
  protected readonly streams = new Map<number, Stream>();

  constructor(inner: BaseFileSystem) {
    super(inner.disk);
    this.inner = inner;
  }

  format(): void {
    this.inner.format();
    this.streams.clear();
  }

  create(name: string): void {
    this.inner.create(name);
  }

  list(): string {
    return this.inner.list();
  }

  rename(from: string, to: string): void {
    this.inner.rename(from, to);
    for (const stream of this.streamsOf(from)) stream.name = to;
  }

  remove(name: string): void {
    this.inner.remove(name);
  }

  copy(from: string, to: string): void {
    this.inner.copy(from, to);
  }

  open(name: string): number {
    return this.addStream(name, this.inner.open(name));
  }

  close(fd: number): void {
    this.inner.close(this.#innerOf(fd));
    this.streams.delete(fd);
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    return this.#advance(fd, this.inner.read(this.#innerOf(fd), buffer, count));
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    return this.#advance(fd, this.inner.write(this.#innerOf(fd), buffer, count));
  }

  protected streamsOf(name: string): Stream[] {
    return [...this.streams.values()].filter((stream) => stream.name === name);
  }

  /** Returns the descriptor, which is `wanted` unless that is open already. */
  protected addStream(name: string, inner: number, wanted = inner): number {
    let fd = this.streams.has(wanted) ? 0 : wanted;
    while (this.streams.has(fd)) fd++;
    this.streams.set(fd, { name, position: 0, inner });
    return fd;
  }

  #innerOf(fd: number): number {
    return this.streams.get(fd)?.inner ?? -1;
  }

  #advance(fd: number, count: number): number {
    const stream = this.streams.get(fd);
    if (stream) stream.position += count;
    return count;
  }
}
