// Whether the modules of a rewired project load as they did. The generated file imports the products in an order of its own.
import { ts } from "ts-morph";
import { groupBy } from "../../text/order.js";
import type { Loading } from "../rewire/imports.js";
import type { Import, Module, Modules } from "./modules.js";

/** A way in which the modules would load differently after the rewiring. */
export interface LoadFault {
  readonly kind: "lost" | "new" | "moved" | "early";
  readonly module: string;
  readonly other?: string | undefined;
}

/** How a program loads that starts with one module. */
interface Start {
  /** The modules in the order in which they run. */
  readonly order: ReadonlyMap<string, number>;
  /** Each pair of a module and another that it uses before that has run. */
  readonly early: readonly (readonly [user: string, used: string])[];
}

function startAt(modules: Modules, entry: string): Start {
  const order = new Map<string, number>();
  const inCycle = new Set<string>();
  const met = new Set([entry]);
  const stack = [{ name: entry, next: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { imports } = modules(top.name);
    const name = imports[top.next++]?.module;
    if (name === undefined) {
      if (imports.some(({ module }) => !order.has(module) || inCycle.has(module))) inCycle.add(top.name);
      order.set(top.name, order.size);
      stack.pop();
    } else if (!met.has(name)) {
      met.add(name);
      stack.push({ name, next: 0 });
    }
  }
  const early = [...inCycle].flatMap((user) =>
    modules(user)
      .uses()
      .flatMap((used) => ((order.get(used) ?? -1) > (order.get(user) ?? 0) ? [[user, used] as const] : [])),
  );
  return { order, early };
}

/** The modules that `start` loads, and that load it in turn, with itself. */
export function cycleOf(modules: Modules, start: string): string[] {
  const links = loadedFrom(modules, start).flatMap((name) =>
    modules(name).imports.map(({ module }) => ({ name, module })),
  );
  const importers = groupBy(links, ({ module }) => module);
  const cycle = new Set([start]);
  for (const name of cycle) for (const importer of importers.get(name) ?? []) cycle.add(importer.name);
  return [...cycle];
}

export function loadedFrom(modules: Modules, start: string): string[] {
  const all = new Set([start]);
  for (const name of all) for (const { module } of modules(name).imports) all.add(module);
  return [...all];
}

/** Compares how the modules load after a rewiring with how they loaded before it. */
export class LoadCheck {
  readonly #before: Modules;
  readonly #registry: string;
  readonly #generated: string;
  /** A program may start with any module of the registry's cycle, unless it would fail there already. */
  readonly #starts: ReadonlyMap<string, Start>;

  constructor(before: Modules, registry: string, generated: string) {
    this.#before = before;
    this.#registry = registry;
    this.#generated = generated;
    const starts = cycleOf(before, registry).map((entry) => [entry, startAt(before, entry)] as const);
    const usual = new Set(starts[0]?.[1].early.map(String));
    this.#starts = new Map(starts.filter(([, { early }]) => early.every((pair) => usual.has(String(pair)))));
  }

  faultOf(after: Modules): LoadFault | undefined {
    for (const [entry, was] of this.#starts) {
      const is = startAt(after, entry);
      const known = new Set(was.early.map(String));
      const [module, other] = is.early.find((pair) => !known.has(String(pair))) ?? [];
      const fault =
        module === undefined
          ? this.#orderFault([...was.order.keys()], [...is.order.keys()])
          : ({ kind: "early", module, other } as const);
      if (fault) return fault;
    }
    return undefined;
  }

  /** Where the generated file's import can go, with the fewest old ones kept for their side effects. Undefined if nothing helps. */
  arrange(after: Modules, places: readonly Loading["after"][]): Loading | undefined {
    const remaining = new Set(after(this.#registry).imports.map(({ module }) => module));
    const lost = this.#before(this.#registry).imports.flatMap(({ module, node }) =>
      node && ts.isImportDeclaration(node.parent) && !remaining.has(module) ? node : [],
    );
    const holds = (loading: Loading): boolean => !this.faultOf(this.#arranged(after, loading));
    const best = places.map((place) => ({ kept: new Set<ts.Node>(), after: place })).find(holds);
    if (best) return best;
    const possible = places.flatMap((place) => {
      const loading = { kept: new Set<ts.Node>(lost), after: place };
      if (!holds(loading)) return [];
      for (const node of lost.toReversed()) if (loading.kept.delete(node) && !holds(loading)) loading.kept.add(node);
      return loading;
    });
    return possible.sort((a, b) => a.kept.size - b.kept.size)[0];
  }

  /** True if a program that starts with the generated file would reach the registry before that file has run. */
  needsRegistryFirst(after: Modules): boolean {
    return startAt(after, this.#generated).early.some(
      ([user, used]) => user === this.#registry && used === this.#generated,
    );
  }

  #arranged(after: Modules, { kept, after: anchor }: Loading): Modules {
    const [was, is] = [this.#before(this.#registry), after(this.#registry)];
    const remaining = new Set(is.imports.map(({ module }) => module));
    const old = was.imports.filter(({ module, node }) => remaining.has(module) || (node && kept.has(node)));
    const isEarlier = ({ node }: Import): boolean => (node?.pos ?? 0) < (anchor?.end ?? 0);
    const imports = old.some(({ module }) => module === this.#generated)
      ? old
      : [...old.filter(isEarlier), { module: this.#generated }, ...old.filter((each) => !isEarlier(each))];
    const registry: Module = { ...is, imports };
    return (name) => (name === this.#registry ? registry : after(name));
  }

  /** The same modules run code, and each does so after the same side effects. */
  #orderFault(before: readonly string[], after: readonly string[]): LoadFault | undefined {
    const runs = (name: string): boolean => this.#before(name).activity !== "declares";
    const [was, is] = [this.#withLastEffect(before.filter(runs)), this.#withLastEffect(after.filter(runs))];
    const lost = [...was.keys()].find((name) => !is.has(name));
    const added = [...is.keys()].find((name) => !was.has(name));
    const moved = [...is.keys()].find((name) => was.get(name) !== is.get(name));
    if (lost !== undefined) return { kind: "lost", module: lost };
    if (added !== undefined) return { kind: "new", module: added };
    return moved === undefined ? undefined : { kind: "moved", module: moved, other: was.get(moved) ?? is.get(moved) };
  }

  #withLastEffect(order: readonly string[]): Map<string, string | undefined> {
    const lastEffects = new Map<string, string | undefined>();
    let last: string | undefined;
    for (const name of order) {
      lastEffects.set(name, last);
      if (this.#before(name).activity === "effect") last = name;
    }
    return lastEffects;
  }
}

export function describeLoadFault({ kind, module, other = "" }: LoadFault, shown: (name: string) => string): string {
  const endings = {
    lost: "runs code as it loads, and would no longer be loaded",
    new: "runs code as it loads, and would be loaded with the registry",
    moved: `runs code as it loads, and would change places with ${shown(other)}, which has a side effect`,
    early: `would use ${shown(other)} before that has loaded, as they import each other`,
  };
  return `${shown(module)} ${endings[kind]}`;
}
