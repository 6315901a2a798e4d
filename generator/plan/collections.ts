// What `collections` adds to a factory's file.
import { type ExportNames, classCollectionNames, collectionNames } from "../model/export-names.js";
import type { Builder, FactoryModel } from "../model/model.js";
import { type Entry, parameterList } from "./entries.js";
import type { Spelling } from "./spelling.js";

export interface Collections extends ReturnType<typeof collectionNames> {
  readonly classes: ReturnType<typeof classCollectionNames> | undefined;
  readonly entries: readonly CollectionEntry[];
  /** The tuple with the first key of each product. */
  readonly listed: string;
  /** The arguments that suit all products, of which each takes as many as it can. */
  readonly args: string;
}

interface CollectionEntry extends Pick<Entry, "member" | "property" | "doc"> {
  /** The type of its builder. */
  readonly type: string;
  /** How many arguments it takes at most. */
  readonly arity: string;
}

export function planCollections(
  { products }: FactoryModel,
  entries: readonly Entry[],
  names: ExportNames,
  spelling: Spelling,
): Pick<Collections, "entries" | "listed" | "args"> {
  const { Merged, IrregularName, productNames } = spelling.privates;
  const signaturesOf = new Map(
    products.flatMap(({ keys, builder }) => keys.map((key) => [key, builder.signatures] as const)),
  );
  const irregular = entries
    .filter((entry) => entry.irregular)
    .map(({ key }) => withSpare(signaturesOf.get(key) ?? [], spelling));
  const regular = `Exclude<${names.ServiceArgs}<${irregular.length > 0 ? `Exclude<${names.ServiceName}, ${IrregularName}>` : names.ServiceName}>, []>`;
  const most = arityOf(products.flatMap(({ builder }) => builder.signatures));
  const limit = most < Infinity ? [`[${Array.from({ length: most }, () => "unknown?").join(", ")}]`] : [];
  return {
    entries: entries.map(({ key, member, property, doc, parameters, returns }) => {
      const arity = arityOf(signaturesOf.get(key) ?? []);
      return { member, property, doc, type: `(${parameters}) => ${returns}`, arity: String(arity) };
    }),
    listed: entries.some(({ first }) => first !== undefined) ? productNames : names.serviceNames,
    args:
      irregular.length > 0
        ? [`${Merged}<${regular} | unknown[], unknown[]>`, ...new Set(irregular), ...limit].join(" & ")
        : `${Merged}<${regular}, never>`,
  };
}

function arityOf(signatures: Builder["signatures"]): number {
  return Math.max(
    ...signatures.map((list) => list.reduce((sum, { kind, most = Infinity }) => sum + (kind === "rest" ? most : 1), 0)),
  );
}

/** The arguments of its overloads. More may follow only the longest, as the product would be handed them after any other. */
function withSpare(signatures: Builder["signatures"], spelling: Spelling): string {
  const arity = arityOf(signatures);
  const tuples = signatures.map((list) => {
    const spare = arity < Infinity && arityOf([list]) === arity ? ["...spare: unknown[]"] : [];
    return `[${[parameterList(list, spelling), ...spare].filter(Boolean).join(", ")}]`;
  });
  return `(${[...new Set(tuples)].join(" | ")})`;
}
