// For `init`: which types in a project look like a contract.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import type { KindName } from "../../config/options.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Inputs } from "../../inputs/inputs.js";
import { compareText, groupBy } from "../../text/order.js";
import { dotted, isInstalled, relative } from "../../text/paths.js";
import { Importer } from "../imports/importer.js";
import { declarationsIn } from "../kinds/kinds.js";
import { loadWorkspace } from "../project/workspace.js";
import { openWorkspace } from "../scan.js";
import { typeParametersOf } from "../types/typed.js";

export interface LikelyContract {
  /** A value for the option `contract` that names exactly this type. */
  readonly option: string;
  readonly implementers: number;
  readonly generic: boolean;
}

/** The types that exported classes or values implement, the most implemented first. */
export function likelyContracts(
  factory: FactoryConfig,
  root: string,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): LikelyContract[] {
  const workspace = loadWorkspace(factory.tsconfig, inputs, diagnostics);
  const { loader, resolver, layouts, files } = openWorkspace(workspace, [factory], root, inputs);
  const scope = [...files.scope.keys()];
  const [target] = layouts.flatMap(({ targets }) => targets);
  if (!target) return [];
  return loader.run(files, (program) =>
    rank(new Importer(program, resolver, target), program.declaringFiles(scope), factory.products, root),
  );
}

function rank(
  importer: Importer,
  files: readonly ts.SourceFile[],
  kinds: readonly KindName[],
  root: string,
): LikelyContract[] {
  const links = files
    .flatMap((file) => declarationsIn(importer.checker, file, kinds))
    .filter(
      ({ exported, obstacle, doc }) => !obstacle && !doc.ignored && exported && importer.symbol(exported, "value"),
    )
    .flatMap((declaration) =>
      declaration.lineage.ancestors
        .filter(({ symbol }) => symbol !== declaration.classSymbol)
        .map((ancestor) => ({ declaration, ancestor })),
    );
  const groups = groupBy(links, ({ ancestor }) => ancestor.symbol);
  const countOf = (symbol: ts.Symbol): number =>
    new Set(groups.get(symbol)?.map(({ declaration }) => declaration)).size;
  const found = [...groups.keys()].flatMap((symbol) => {
    const option = contractOption(importer, symbol, root);
    const generic = typeParametersOf(symbol).length > 0;
    return option === undefined ? [] : { symbol, option, implementers: countOf(symbol), generic };
  });
  // A base class that only passes the contract on to all of its implementers is not the contract.
  const isIntermediate = (symbol: ts.Symbol): boolean =>
    (symbol.flags & ts.SymbolFlags.Class) !== 0 &&
    found.some(
      (other) =>
        other.implementers === countOf(symbol) &&
        groups.get(other.symbol)?.some(({ ancestor }) => ancestor.subtype?.symbol === symbol),
    );
  return found
    .filter(({ symbol }) => !isIntermediate(symbol))
    .map(({ option, implementers, generic }) => ({ option, implementers, generic }))
    .sort(
      (a, b) =>
        b.implementers - a.implementers || Number(b.generic) - Number(a.generic) || compareText(a.option, b.option),
    );
}

/** The value of the option `contract` that names this type. It is undefined for a type of the language or of Node.js, such as `Error` or `EventEmitter`, and for one with no export. */
export function contractOption(importer: Importer, symbol: ts.Symbol, root: string): string | undefined {
  const imported = importer.symbol(symbol);
  const isOwn = symbol.declarations?.every((node) => !isInstalled(node.getSourceFile().fileName));
  if (imported?.head.kind === "global" && isOwn) return [imported.head.name, ...imported.members].join(".");
  if (imported?.head.kind !== "import" || imported.head.module.path === undefined) return undefined;
  const { module, name } = imported.head;
  const from = module.kind === "package" ? module.specifier : dotted(relative(root, module.path));
  return `${from}#${[name, ...imported.members].join(".")}`;
}
