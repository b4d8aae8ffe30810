import { Presets, SingleBar } from "cli-progress";

export interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

/** A bar on stderr. Where that is not a terminal, it prints a line every ten seconds instead. */
export function showProgress(label: string): Progress {
  const format = `${label} {bar} {value}/{total}`;
  const bar = new SingleBar({ format, noTTYOutput: true, notTTYSchedule: 10_000, linewrap: true }, Presets.rect);
  return {
    update(done, total) {
      if (!bar.isActive) bar.start(total, done);
      bar.setTotal(total);
      bar.update(done);
    },
    stop: () => bar.stop(),
  };
}
