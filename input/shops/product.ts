import type { Result } from "./service.js";

export interface Product {
  name: string;
}

export function parseProduct(raw: string): Result<Product> {
  const name = raw.trim().toLowerCase();
  return name === "" ? { ok: false, error: "name a product" } : { ok: true, value: { name } };
}
