import type { Holder } from "./holder.js";

/** Holds a running total. */
export class CounterHolder implements Holder<number> {
  constructor(private total = 0) {}

  put(value: number): void {
    this.total += value;
  }

  get(): number {
    return this.total;
  }
}

/** Holds the last value, kept within bounds. */
export class GaugeHolder implements Holder<number> {
  #value: number;

  constructor(
    private readonly min: number,
    private readonly max: number,
  ) {
    this.#value = min;
  }

  put(value: number): void {
    this.#value = Math.min(this.max, Math.max(this.min, value));
  }

  get(): number {
    return this.#value;
  }
}

/** Holds the last few lines. */
export class TailHolder implements Holder<string> {
  #lines: string[] = [];

  constructor(
    private readonly capacity: number,
    private readonly separator = "\n",
  ) {}

  put(value: string): void {
    this.#lines = [...this.#lines, value].slice(-this.capacity);
  }

  get(): string {
    return this.#lines.join(this.separator);
  }
}
