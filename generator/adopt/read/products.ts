// What there is to know of the products that a registry holds, and of the implementers that it lacks.
import type { ts } from "ts-morph";
import { arityOf } from "../../model/arity.js";
import {
  type ImportedName,
  ONLY_DECLARED,
  type ProductDeclaration,
  declarationsIn,
  pathsTo,
  placeOf,
  slotsOf,
} from "../../scan/shared.js";
import { isInstalled } from "../../text/paths.js";
import { type EntryProduct, type Implementer, KIND_NAMES } from "./registry.js";
import { tagPlaceOf } from "./tag-place.js";

export function implementerOf(declaration: ProductDeclaration, registryFile: ts.SourceFile): Implementer {
  const { name, kind, node } = declaration;
  const source = node.getSourceFile();
  const canBeTagged = source !== registryFile && !isBuilt(source);
  return { name, kind, place: placeOf(node), tagPlace: canBeTagged ? tagPlaceOf(declaration) : undefined };
}

/** True for a file that is installed, or that a compiler has written. */
function isBuilt({ fileName, isDeclarationFile }: ts.SourceFile): boolean {
  return isDeclarationFile || isInstalled(fileName);
}

/** The specifier of the package that a product comes from, unless the project has its source. */
export function packageOf(node: ts.Node, imported: ImportedName | undefined): string | undefined {
  const module = imported?.head.kind === "import" ? imported.head.module : undefined;
  return module?.kind === "package" && isBuilt(node.getSourceFile()) ? module.specifier : undefined;
}

export function parametersTaken(
  checker: ts.TypeChecker,
  declaration: ProductDeclaration,
): Pick<EntryProduct, "arity" | "needs" | "promised"> {
  const construction = declaration.construction();
  const lists = construction?.signatures.map((each) => slotsOf(checker, construction, each)) ?? [];
  const needs = lists.map((list) =>
    list
      .filter(({ kind, dispensable }) => kind === "required" || (kind === "rest" && !dispensable))
      .map(({ kind, name }) => (kind === "rest" ? `...${name}` : name)),
  );
  return {
    arity: arityOf(lists),
    needs: needs.sort((a, b) => a.length - b.length)[0] ?? [],
    promised: construction?.promised ?? false,
  };
}

/** Why it cannot be a product of this contract, as far as that is plain before any scan. */
export function obstacleOf(
  declaration: ProductDeclaration,
  imported: ImportedName | undefined,
  contract: ts.Symbol,
): string | undefined {
  const { name, doc, classSymbol, obstacle, node } = declaration;
  if (classSymbol === contract) return `${name} is the contract, which is never a product`;
  if (doc.ignored) return `${name} has @factoryIgnore`;
  if (obstacle !== undefined && !(obstacle === ONLY_DECLARED && packageOf(node, imported) !== undefined))
    return `${name} can be no product: ${obstacle}`;
  return imported?.head.kind === "import" ? undefined : `${name} is not exported`;
}

/** The implementers in these files, of the kinds that `held` has, that are not among them. */
export function otherImplementers(
  checker: ts.TypeChecker,
  files: readonly ts.SourceFile[],
  held: readonly ProductDeclaration[],
  contract: ts.Symbol,
): ProductDeclaration[] {
  const kinds = (["class", "value"] as const)
    .filter((kind) => held.some((each) => each.kind === kind))
    .map((kind) => KIND_NAMES[kind]);
  const known = new Set(held.map(({ original, node }) => original ?? node));
  return files
    .flatMap((file) => declarationsIn(checker, file, kinds))
    .filter(
      (each) =>
        !known.has(each.original ?? each.node) &&
        each.obstacle === undefined &&
        pathsTo(contract, each.lineage).length > 0,
    );
}
