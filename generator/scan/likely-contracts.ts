// For `init`: which types in a project look like a contract.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../config/config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import { compareText, groupBy } from "../order.js";
import { child, dotted, relative } from "../paths.js";
import { subjectsIn } from "./products/subjects.js";
import { Loader, type Round } from "./program/loader.js";
import { Resolver } from "./program/resolver.js";
import { scopeOf } from "./project/scope.js";
import { loadWorkspace } from "./project/workspace.js";
import { Survey } from "./survey.js";
import { type Site, reachSymbol } from "./types/references.js";
import { typeParametersOf } from "./types/typed.js";

export interface LikelyContract {
  /** A value for the option `contract` that names exactly this type. */
  readonly option: string;
  readonly implementers: number;
  readonly generic: boolean;
}

/** The types that exported, concrete classes implement, the most implemented first. */
export function likelyContracts(
  factory: FactoryConfig,
  root: string,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): LikelyContract[] {
  const workspace = loadWorkspace(factory.tsconfig, inputs, diagnostics);
  const resolver = new Resolver(workspace, new Map(), inputs);
  const loader = new Loader({ workspace, resolver, inputs, outputs: new Set(), memo: new Map() });
  const survey = new Survey([], { sifted: new Map(), broken: new Map() }, inputs);
  const files = workspace.homes
    .flatMap((project) => scopeOf(factory, project, project.parsed.fileNames, root, inputs))
    .filter((file) => (survey.of(file)?.products ?? false) || (survey.of(file)?.bases.length ?? 0) > 0);
  const work = (round: Round): LikelyContract[] =>
    rank({ round, output: child(root, "factory.ts"), folder: root, contractSpecifier: undefined }, files);
  return loader.settle({ roots: files, eager: false, dom: false }, work).result;
}

function rank(site: Site, files: readonly string[]): LikelyContract[] {
  const { round } = site;
  const subjects = [...new Set(files)]
    .flatMap((path) => round.program.getSourceFile(path) ?? [])
    .flatMap((file) => subjectsIn(round, file))
    .filter(
      ({ symbol, obstacle, doc }) =>
        obstacle === undefined && !doc.ignored && symbol && reachSymbol(site, symbol, "value"),
    );
  const links = subjects.flatMap((subject) =>
    subject.lineage.ancestors
      .filter(({ symbol }) => symbol !== subject.classSymbol)
      .map((ancestor) => ({ subject, ancestor })),
  );
  const groups = groupBy(links, ({ ancestor }) => ancestor.symbol);
  const countOf = (symbol: ts.Symbol): number => new Set(groups.get(symbol)?.map(({ subject }) => subject)).size;
  const found = [...groups.keys()].flatMap((symbol) => {
    const option = optionFor(site, symbol);
    const generic = typeParametersOf(symbol).length > 0;
    return option === undefined ? [] : { symbol, option, implementers: countOf(symbol), generic };
  });
  // A base class that only passes the contract on to all of its implementers is not the contract.
  const isGoBetween = (symbol: ts.Symbol): boolean =>
    (symbol.flags & ts.SymbolFlags.Class) !== 0 &&
    found.some(
      (other) =>
        other.implementers === countOf(symbol) &&
        groups.get(other.symbol)?.some(({ ancestor }) => ancestor.heir?.symbol === symbol),
    );
  return found
    .filter(({ symbol }) => !isGoBetween(symbol))
    .map(({ option, implementers, generic }) => ({ option, implementers, generic }))
    .sort(
      (a, b) =>
        b.implementers - a.implementers || Number(b.generic) - Number(a.generic) || compareText(a.option, b.option),
    );
}

/** Undefined for a global or a type of Node.js, such as `Error` or `EventEmitter`, and for one with no export. */
function optionFor(site: Site, symbol: ts.Symbol): string | undefined {
  const reach = reachSymbol(site, symbol);
  if (reach?.head.kind !== "import" || reach.head.module.path === undefined) return undefined;
  const { module, name } = reach.head;
  const from = module.kind === "package" ? module.specifier : dotted(relative(site.folder, module.path));
  return `${from}#${[name, ...reach.members].join(".")}`;
}
