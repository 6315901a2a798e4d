// From a chosen registry to plain data.
import { ts } from "ts-morph";
import { type ImportedName, Importer } from "../../scan/imports/importer.js";
import { ownerOf } from "../../scan/keys/members.js";
import { namesOf } from "../../scan/keys/names.js";
import type { ProductDeclaration } from "../../scan/kinds/declaration.js";
import type { Program } from "../../scan/loading/program.js";
import type { Placement } from "../../scan/project/layout.js";
import { nodesIn } from "../../scan/source/symbols.js";
import { pathsTo } from "../../scan/types/heritage.js";
import { isInstalled } from "../../text/paths.js";
import type { ChosenRegistry } from "./choose.js";
import { declarationsOf } from "./contract.js";
import { entriesIn, keyEnumOf } from "./entries.js";
import { adoptable, memberKeysOf, obstacleOf, otherImplementers, parametersTaken } from "./held-products.js";
import { keySources, lastName } from "./key-members.js";
import { lookupsIn } from "./lookups.js";
import { mentionsIn, notesOf } from "./notes.js";
import type { HeldProduct, Registry } from "./registry.js";
import { orderIn, usesOf, withCalls } from "./usage.js";

/** `files` are all of the project's, and `givenKey` is a `key` that the user has named. */
export function describeRegistry(
  program: Program,
  importer: Importer,
  chosen: ChosenRegistry,
  { scope, project }: Placement,
  files: readonly ts.SourceFile[],
  givenKey: string | undefined,
): Omit<Registry, "contract" | "module" | "resolves" | "style"> {
  const { checker } = program;
  const {
    name,
    shape,
    holder,
    subject,
    contract: { symbol: contract },
  } = chosen;
  const file = holder.getSourceFile();
  const held = declarationsOf(chosen.resolved);
  const sources = givenKey === undefined ? keySources(checker, held) : [givenKey];
  const importOf = ({ exported }: ProductDeclaration): ImportedName | undefined =>
    exported && importer.symbol(exported, "value");
  const products = new Map<ts.Node, HeldProduct>();
  const productOf = (declaration: ProductDeclaration): HeldProduct => {
    const names = namesOf(declaration, project.parsed.options);
    const product = products.get(declaration.node) ?? {
      ...adoptable(declaration, file),
      ...parametersTaken(checker, declaration),
      names,
      tag: declaration.doc.keys,
      memberKeys: memberKeysOf(program, declaration, names, sources),
      namesContract: pathsTo(contract, declaration.lineage).length > 0,
      obstacle: obstacleOf(declaration, importOf(declaration), contract),
      package: packageOf(declaration, importOf(declaration)),
    };
    products.set(declaration.node, product);
    return product;
  };
  const others = otherImplementers(checker, program.declaringFiles(scope), held, contract);
  const isList = chosen.resolved.some(({ entry }) => entry.key === undefined);
  const uses = subject ? [] : usesOf(checker, files, withCalls(holder));
  const { order, use } = subject ? { order: "unseen" as const } : orderIn(withCalls(holder), uses);
  return {
    file: file.fileName,
    name,
    shape,
    entries: entriesIn(program, file, chosen, productOf),
    isList,
    keyEnum: keyEnumOf(program, chosen.entries),
    lookups: isList
      ? lookupsIn(files, uses ?? [], [...new Set(sources.map(lastName))], memberTest(checker, held))
      : membersInKeys(chosen),
    order: isList ? "seen" : order,
    notes: notesOf(checker, chosen, uses ?? [], isList ? undefined : use),
    others: others
      .filter((each) => obstacleOf(each, importOf(each), contract) === undefined)
      .map((each) => adoptable(each, file)),
    mentioned: mentionsIn(
      checker,
      subject
        ? [holder]
        : [...chosen.entries.flatMap(({ values }) => values), ...chosen.asides.map(({ node }) => node)].filter(
            (node) => node.getSourceFile() === file,
          ),
    ),
  };
}

function packageOf({ node }: ProductDeclaration, imported: ImportedName | undefined): string | undefined {
  const module = imported?.head.kind === "import" ? imported.head.module : undefined;
  return module?.kind === "package" && isInstalled(node.getSourceFile().fileName) ? module.specifier : undefined;
}

/** Tests whether a name is that of a member which these products have, or inherit. */
function memberTest(checker: ts.TypeChecker, products: readonly ProductDeclaration[]): (name: ts.Node) => boolean {
  const owners = new Set(products.flatMap(({ lineage }) => lineage.ancestors.map(({ symbol }) => symbol)));
  return (name) => {
    const declarations = checker.getSymbolAtLocation(name)?.declarations ?? [];
    return declarations.some((node) => {
      const owner = ownerOf(checker, node);
      return owner !== undefined && owners.has(owner);
    });
  };
}

/** As `id` in `table.set(Amazon.id, Amazon)`. */
function membersInKeys({ entries }: ChosenRegistry): string[] {
  const keys = entries.flatMap(({ key }) => (typeof key === "object" ? key : []));
  return [...new Set(keys.flatMap((key) => nodesIn(key, ts.isPropertyAccessExpression)).map(({ name }) => name.text))];
}
