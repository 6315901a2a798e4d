import {
  type AnyService,
  ServiceMismatchError,
  createService,
  createServiceFactory,
  factory,
  parseServiceName,
  serviceNamesByQuery,
  withService,
} from "../../generated/shops.js";
import { anyQuerySchema } from "../../generated/shop-schemas.js";
import type { Product } from "./product.js";
import type { Result, Service } from "./service.js";

function show(result: Result<string>): string {
  return result.ok ? result.value : result.error;
}

/** The user names the shop; the caller has picked the query type, so only shops that take a `Product` are accepted. */
export function productShop(name: string): Service<Product> {
  return factory(parseServiceName(name, serviceNamesByQuery.Product));
}

/** Checks a search with whichever shop was picked, and gives it as text that can wait in a queue. */
export function enqueue(shop: AnyService, raw: string): Result<string> {
  return withService(shop, (service, tags) => {
    const query = service.sanitize(raw);
    return query.ok ? { ok: true, value: JSON.stringify(tags.wrapQuery(query.value)) } : query;
  });
}

/** Runs a queued search. One that was damaged is refused, and so is one that another shop checked. */
export async function dequeue(shop: AnyService, stored: string): Promise<string> {
  const { data: tagged, error: invalid } = anyQuerySchema.safeParse(JSON.parse(stored));
  if (invalid)
    return `refused: ${invalid.issues.map(({ path, message }) => `${path.join(".")}: ${message}`).join("; ")}`;
  try {
    return show(await withService(shop, (service, tags) => service.run(tags.unwrapQuery(tagged))));
  } catch (error) {
    if (error instanceof ServiceMismatchError) return `refused: ${error.message}`;
    throw error;
  }
}

export async function main(): Promise<string[]> {
  const kettle = { name: "kettle" };
  const amazon = factory("amazon");
  const ebay = createService("ebay", { currency: "EUR" });
  const stored = show(enqueue(ebay, "#4711"));
  const logged: string[] = [];
  const open = createServiceFactory({ log: (line) => logged.push(line) });
  await open("ebay", { currency: "USD" }).run({ id: 4711 });
  return [
    `by a literal key: ${show(await amazon.run(kettle))}${amazon.hasPrime(kettle) ? ", with Prime" : ""}`,
    `by the user's input: ${show(await productShop("walmart").run(kettle))}`,
    `queued: ${stored}`,
    `back at eBay: ${await dequeue(ebay, stored)}`,
    `at Amazon: ${await dequeue(createService("amazon"), stored)}`,
    `damaged: ${await dequeue(ebay, stored.replace("4711", '"4711"'))}`,
    `with an injected log: ${logged.join()}`,
  ];
}
