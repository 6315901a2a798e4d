import { type Product, parseProduct } from "./product.js";
import type { Result, Service } from "./service.js";

const AISLES = new Map([
  ["kettle", 12],
  ["milk", 1],
]);

/** Finds a product on the shelves of a Walmart store. */
export class Walmart implements Service<Product> {
  sanitize(raw: string): Result<Product> {
    return parseProduct(raw);
  }

  run({ name }: Product): Promise<Result<string>> {
    const aisle = AISLES.get(name);
    return Promise.resolve(
      aisle === undefined
        ? { ok: false, error: `Walmart has no ${name}` }
        : { ok: true, value: `${name} in aisle ${String(aisle)}` },
    );
  }
}
