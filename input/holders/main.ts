import { makeHolder } from "../../generated/holders.js";

export function main(): string[] {
  const counter = makeHolder("counter");
  const gauge = makeHolder("gauge", 0, 100);
  const tail = makeHolder("tail", 2, " | ");
  for (const reading of [40, 70, 130]) {
    counter.put(reading);
    gauge.put(reading);
    tail.put(`read ${String(reading)}`);
  }
  return [`counter: ${String(counter.get())}`, `gauge: ${String(gauge.get())}`, `tail: ${tail.get()}`];
}
