// Finds a registry that takes its entries from a generated file already.
import { ts } from "ts-morph";
import { isStandIn, localSymbolAt, nodesIn, pathText, readsVariable } from "../../scan/shared.js";
import { isCalled } from "./choose.js";
import { isBarrelFile, isImportOrExport, namePath, statementsAround } from "./written.js";

export interface Rewired {
  readonly name: string;
  readonly generated: string;
}

/** The registry of that name, or with no name any, that uses one of these `collections` of a generated file. */
export function rewiredIn(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  name: string | undefined,
  collections: ReadonlySet<string>,
): Rewired | undefined {
  for (const statement of file.statements) {
    const generated = generatedFileOf(checker, statement);
    if (generated === undefined) continue;
    if (ts.isExportDeclaration(statement) && !statement.exportClause && name === undefined && isBarrelFile(file))
      return { name: "", generated };
    const imported = nodesIn(statement, ts.isImportSpecifier)
      .filter((each) => collections.has((each.propertyName ?? each.name).text))
      .map((each) => checker.getSymbolAtLocation(each.name));
    const found = nodesIn(file, ts.isIdentifier)
      .filter((each) => imported.length > 0 && readsVariable(each) && imported.includes(localSymbolAt(checker, each)))
      .map(namesAround)
      .find((names) => name === undefined || names.some((path) => isCalled(path, name)));
    if (found) return { name: name ?? found[0] ?? "", generated };
  }
  return undefined;
}

/** The generated file that a statement imports or exports from. */
export function generatedFileOf(checker: ts.TypeChecker, statement: ts.Statement): string | undefined {
  const specifier = isImportOrExport(statement) ? statement.moduleSpecifier : undefined;
  const module = specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration?.getSourceFile();
  return module && isStandIn(module) ? module.fileName : undefined;
}

/** What a registry may be called that has this node in it: by its declaration, or by the table that it adds to. */
function namesAround(node: ts.Node): string[] {
  const statement = ts.findAncestor(node, (above) => ts.isForOfStatement(above) || ts.isVariableStatement(above));
  const next =
    statement && ts.isVariableStatement(statement)
      ? statementsAround(statement).find(({ pos }) => pos === statement.end)
      : undefined;
  const isTakenApart = ts.findAncestor(
    node,
    (above) => ts.isVariableDeclaration(above) && !ts.isIdentifier(above.name),
  );
  const named =
    statement && ts.isForOfStatement(statement) ? nodesIn(statement.statement, ts.isExpression).map(pathText) : [];
  const declared = next && isTakenApart ? nodesIn(next, ts.isVariableDeclaration).map(namePath) : [];
  return [...declared, namePath(node), ...named.map((path) => path.replace(/^this\./, ""))].filter(Boolean);
}
