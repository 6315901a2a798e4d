// Whether the modules of a rewired project still load. The generated file imports the products in an order of its own.
import { groupBy } from "../../text/order.js";
import type { ModuleFacts } from "../read/registry.js";

export type Modules = (file: string) => ModuleFacts;

/** The modules in the order in which they run, if a program starts with `entry`. */
function runOrder(modules: Modules, entry: string): Map<string, number> {
  const order = new Map<string, number>();
  const met = new Set([entry]);
  const stack = [{ file: entry, next: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const file = modules(top.file).imports[top.next++];
    if (file === undefined) {
      order.set(top.file, order.size);
      stack.pop();
    } else if (!met.has(file)) {
      met.add(file);
      stack.push({ file, next: 0 });
    }
  }
  return order;
}

/** Each pair of a module and another that it uses before that has run. */
function earlyUses(modules: Modules, order: ReadonlyMap<string, number>): [user: string, used: string][] {
  return [...order].flatMap(([file, place]) =>
    modules(file)
      .uses.filter((used) => (order.get(used) ?? -1) > place)
      .map((used): [string, string] => [file, used]),
  );
}

/** The modules that the registry loads, and that load it in turn. A program may start with any of them. */
function circleOf(modules: Modules, registry: string): string[] {
  const all = [...runOrder(modules, registry).keys()];
  const importers = groupBy(
    all.flatMap((file) => modules(file).imports.map((imported) => ({ file, imported }))),
    ({ imported }) => imported,
  );
  const circle = new Set([registry]);
  for (const file of circle) for (const importer of importers.get(file) ?? []) circle.add(importer.file);
  return [...circle];
}

/** What would go wrong as the modules load, and did not before. `products` are the files of the factory's products. */
export function loadFault(
  before: Modules,
  after: Modules,
  registry: string,
  products: ReadonlySet<string>,
  shown: (file: string) => string,
): string | undefined {
  for (const entry of circleOf(before, registry)) {
    const known = new Set(earlyUses(before, runOrder(before, entry)).map(String));
    const [user, used] = earlyUses(after, runOrder(after, entry)).find((pair) => !known.has(String(pair))) ?? [];
    // A program that could not start there before does not.
    const couldStart = known.size === 0 || entry === registry;
    if (couldStart && user !== undefined && used !== undefined)
      return `${shown(user)} would use ${shown(used)} before that has loaded, as they import each other`;
  }
  const withEffects = (modules: Modules): string[] =>
    [...runOrder(modules, registry).keys()].filter((file) => modules(file).hasEffects);
  const [was, is] = [withEffects(before), withEffects(after)];
  const isEarlier = (list: readonly string[], a: string, b: string): boolean => list.indexOf(a) < list.indexOf(b);
  const kept = was.filter((file) => is.includes(file) && file !== registry);
  const moved = kept.find(
    (file) => products.has(file) && kept.some((other) => isEarlier(was, file, other) !== isEarlier(is, file, other)),
  );
  return moved && `${shown(moved)} runs code as it loads, and would do so in another order`;
}

/** True if a program that starts with the generated file would reach the registry before that file has run. */
export function needsRegistryFirst(modules: Modules, registry: string, generated: string): boolean {
  return earlyUses(modules, runOrder(modules, generated)).some(
    ([user, used]) => user === registry && used === generated,
  );
}
