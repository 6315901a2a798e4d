export const SERVICE = `export interface Service<Query> {
  parse(text: string): { query: Query } | undefined;
  run(query: Query): string;
}
`;

export const IMPORT = `import type { Service } from "./service.js";`;

/** Members that make a class a `Service<query>`. */
export function members(query: string) {
  return `parse(_text: string): { query: ${query} } | undefined { return undefined; } run(_query: ${query}): string { return this.constructor.name; }`;
}

/** An object literal that fits `Service<query>`. */
export function literal(query: string, more = "") {
  return `{ ${more} parse: (_text: string): { query: ${query} } | undefined => undefined, run: (_query: ${query}): string => "ran" }`;
}

/** The exports of a module that fits `Service<query>`. */
export function exportsOf(query: string) {
  return `export function parse(_text: string): { query: ${query} } | undefined { return undefined; }\nexport const run = (_query: ${query}): string => "ran";\n`;
}

interface Parts {
  query?: string;
  /** Goes on the line above the class. */
  above?: string;
  body?: string;
  from?: string;
  head?: string;
}

/** A file with one implementer. Its class is on line 3, if `above` has one line. */
export function service(
  name: string,
  { query = "string", above = "", body = "", from = "./service.js", head = "export class" }: Parts = {},
) {
  return `import type { Service } from "${from}";\n${above}\n${head} ${name} implements Service<${query}> {\n  ${body}\n  ${members(query)}\n}\n`;
}

/** Two shops that share a query type, one with an optional argument, and a third that needs options. */
export const SHOPS = {
  "src/amazon.ts": `${IMPORT}
export interface Product { name: string }
/** Searches Amazon. */
export class Amazon implements Service<Product> {
  parse(text: string): { query: Product } { return { query: { name: text } }; }
  run(query: Product): string { return "amazon " + query.name; }
  prime(): boolean { return true; }
}
`,
  "src/ebay.ts": `${IMPORT}
export interface Listing { id: number }
export class EbayService implements Service<Listing> {
  readonly token: string;
  constructor(options: { token: string }) { this.token = options.token; }
  parse(text: string): { query: Listing } { return { query: { id: Number(text) } }; }
  run(query: Listing): string { return "ebay " + String(query.id); }
}
`,
  "src/walmart.ts": `${IMPORT}
import type { Product } from "./amazon.js";
export default class Walmart implements Service<Product> {
  readonly zip: string;
  constructor(zip = "10001") { this.zip = zip; }
  parse(text: string): { query: Product } { return { query: { name: text } }; }
  run(query: Product): string { return "walmart " + query.name; }
}
`,
};

export const SHOP_TYPES = `import { Amazon, type Product } from "./amazon.js";
import { EbayService, type Listing } from "./ebay.js";
import type { Service } from "./service.js";
import Walmart from "./walmart.js";
`;
