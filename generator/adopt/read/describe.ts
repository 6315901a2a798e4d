// All that the later steps need to know of the chosen registry.
import { ts } from "ts-morph";
import {
  type ImportedName,
  type ProductDeclaration,
  contractOption,
  declaredName,
  keysOf,
  namesOf,
  nodesIn,
  ownerOf,
  pathText,
  pathsTo,
  valueOfMember,
} from "../../scan/shared.js";
import type { ChosenRegistry } from "./choose.js";
import { declarationsOf } from "./contract.js";
import { entriesIn, keyEnumOf } from "./entries.js";
import { keySources, lastName } from "./key-members.js";
import { lookupsIn } from "./lookups.js";
import { mentionsIn, notesOf } from "./notes.js";
import { implementerOf, obstacleOf, otherImplementers, packageOf, parametersTaken } from "./products.js";
import type { OpenProject } from "./project.js";
import type { EntryProduct, Registry } from "./registry.js";
import { orderIn, stopsAtFirst, usesOf, withCalls } from "./usage.js";

/** `givenKey` is a `key` that the user has named. */
export function describeRegistry(project: OpenProject, chosen: ChosenRegistry, givenKey: string | undefined): Registry {
  const { program, safety, importer, sources: files, root, inputs } = project;
  const { checker } = program;
  const { name, shape, holder, subject, contract } = chosen;
  const file = holder.getSourceFile();
  const held = declarationsOf(chosen.followed);
  const sources = givenKey === undefined ? keySources(checker, held) : [givenKey];
  const products = new Map(held.map((each) => [each.node, productOf(project, each, chosen)]));
  const entries = entriesIn(program, safety, chosen, ({ node }) => products.get(node), inputs);
  const isList = entries.some(({ writtenKey, kind }) => kind !== "unsupported" && writtenKey === undefined);
  const isBarrel = ts.isSourceFile(holder);
  const table = isBarrel ? holder : withCalls(holder);
  const uses = subject || isBarrel ? [] : usesOf(checker, files, table);
  const { order, use } = subject || isBarrel ? { order: "unseen" as const } : orderIn(safety, table, uses);
  const members = [...new Set(sources.map(lastName))];
  const lookups = isList
    ? lookupsIn(files, uses ?? [], members, memberTest(checker, held), (member) => readersOf(held, member))
    : membersInKeys(chosen);
  const code = subject
    ? [holder]
    : [...entries.flatMap(({ values }) => values), ...chosen.otherCode.map(({ node }) => node)];
  return {
    file,
    name,
    shape,
    ...formatOf(project, file),
    contract: {
      name: declaredName(contract),
      option: contractOption(importer, contract, root) ?? declaredName(contract),
    },
    entries,
    isList,
    firstMatchWins: isList && lookups.length === 0 && [table, ...(uses ?? [])].some(stopsAtFirst),
    keyEnum: keyEnumOf(program, chosen.entries),
    keySources: sources,
    lookups,
    order: isList || isBarrel ? "seen" : order,
    notes: notesOf(checker, chosen, uses ?? [], isList ? undefined : use),
    others: othersOf(project, chosen).map((each) => implementerOf(each, file)),
    mentioned: mentionsIn(checker, [...code.filter((node) => node.getSourceFile() === file), ...basesOf(held)]),
  };
}

function formatOf(project: OpenProject, file: ts.SourceFile): Pick<Registry, "isEsModule" | "lacksEndings"> {
  const { resolver, target } = project;
  const { fileName } = file;
  const { module = ts.ModuleKind.CommonJS } = target.project.parsed.options;
  const format = resolver.formatOf(fileName, fileName);
  const lacksEnding = ({ moduleSpecifier: literal }: ts.ImportDeclaration): boolean =>
    ts.isStringLiteral(literal) &&
    /^\.(?!.*\.(?:[cm]?[jt]sx?|json)$)/.test(literal.text) &&
    resolver.resolve(literal.text, fileName) !== undefined;
  return {
    isEsModule: format ? format === "esm" : module >= ts.ModuleKind.ES2015,
    lacksEndings: format === "esm" && file.statements.filter(ts.isImportDeclaration).some(lacksEnding),
  };
}

/** The implementers that could be products, and that no entry gives. */
export function othersOf(project: OpenProject, { followed, contract }: ChosenRegistry): ProductDeclaration[] {
  const { program, target } = project;
  const files = program.declaringFiles(target.scope);
  return otherImplementers(program.checker, files, declarationsOf(followed), contract).filter(
    (each) => obstacleOf(each, importOf(project, each), contract) === undefined,
  );
}

function productOf(
  project: OpenProject,
  declaration: ProductDeclaration,
  { holder, contract }: ChosenRegistry,
): EntryProduct {
  const { program, target } = project;
  const { options, fileNames } = target.project.parsed;
  const { fileName } = declaration.node.getSourceFile();
  const names = namesOf(declaration, options);
  const imported = importOf(project, declaration);
  const from = packageOf(declaration.node, imported);
  return {
    ...implementerOf(declaration, holder.getSourceFile()),
    ...parametersTaken(program.checker, declaration),
    names,
    tag: declaration.doc.keys,
    keysUnder(keyOptions) {
      const found = keysOf(program, declaration, names, keyOptions, declaredName(contract));
      return "keys" in found ? found.keys : [];
    },
    namesContract: pathsTo(contract, declaration.lineage).length > 0,
    obstacle: obstacleOf(declaration, imported, contract),
    package: from,
    isListed: from !== undefined || fileNames.includes(fileName),
  };
}

function importOf({ importer }: OpenProject, { exported }: ProductDeclaration): ImportedName | undefined {
  return exported && importer.symbol(exported, "value");
}

/** The `extends` clauses above these products. A base class is no forgotten product. */
function basesOf(products: readonly ProductDeclaration[]): ts.Node[] {
  const classes = [...ownersOf(products)].flatMap(({ declarations }) => declarations?.filter(ts.isClassLike) ?? []);
  return classes.flatMap(({ heritageClauses }) => heritageClauses?.[0]?.types[0]?.expression ?? []);
}

function ownersOf(products: readonly ProductDeclaration[]): Set<ts.Symbol> {
  return new Set(products.flatMap(({ lineage }) => lineage.ancestors.map(({ symbol }) => symbol)));
}

/** Tests whether a name is that of a member which these products have, or inherit. */
function memberTest(checker: ts.TypeChecker, products: readonly ProductDeclaration[]): (name: ts.Node) => boolean {
  const owners: ReadonlySet<ts.Symbol | undefined> = ownersOf(products);
  return (name) =>
    checker.getSymbolAtLocation(name)?.declarations?.some((node) => owners.has(ownerOf(checker, node))) ?? false;
}

/** The getters and methods of these products that only return a member. */
function readersOf(products: readonly ProductDeclaration[], member: string): string[] {
  const classes = [...ownersOf(products)].flatMap(({ declarations }) => declarations?.filter(ts.isClassLike) ?? []);
  return classes
    .flatMap(({ members }) => members)
    .flatMap((each) => {
      const value = valueOfMember(each);
      return value && each.name && pathText(value) === `this.${member}` ? each.name.getText() : [];
    });
}

/** As `id` in `table.set(Amazon.id, Amazon)`. */
function membersInKeys({ entries }: ChosenRegistry): string[] {
  const keys = entries.flatMap(({ writtenKey }) => (typeof writtenKey === "object" ? writtenKey : []));
  return [...new Set(keys.flatMap((key) => nodesIn(key, ts.isPropertyAccessExpression)).map(({ name }) => name.text))];
}
