import { type Product, parseProduct } from "./product.js";
import type { Result, Service } from "./service.js";

const PRICES = new Map([
  ["kettle", 24.9],
  ["usb cable", 6.5],
]);

/** Searches the Amazon catalogue. */
export class Amazon implements Service<Product> {
  sanitize(raw: string): Result<Product> {
    return parseProduct(raw);
  }

  run({ name }: Product): Promise<Result<string>> {
    const price = PRICES.get(name);
    return Promise.resolve(
      price === undefined
        ? { ok: false, error: `Amazon has no ${name}` }
        : { ok: true, value: `${name} for $${price.toFixed(2)}` },
    );
  }

  hasPrime({ name }: Product): boolean {
    return (PRICES.get(name) ?? 0) >= 20;
  }
}
