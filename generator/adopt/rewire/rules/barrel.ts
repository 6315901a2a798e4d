// Before:  export { Amazon } from "./amazon.js";  export * from "./ebay.js";
// After:   export * from "./generated/factory.js";
//
// An `export *` that hands on more than products stays. In CommonJS the order of exports shows, so there all go or none.
import { ts } from "ts-morph";
import { groupBy } from "../../../text/order.js";
import { code } from "../code.js";
import { editList, insert, remove, replace } from "../edits.js";
import type { Rule } from "../rule.js";

export const barrelRule: Rule = ({ going, byNode, isEsModule }, { style, specifier }, { checker }) => {
  const isWhole = (star: ts.ExportDeclaration): boolean => {
    const module = star.moduleSpecifier && checker.getSymbolAtLocation(star.moduleSpecifier);
    return !!module && checker.getExportsOfModule(module).length === going.filter(({ node }) => node === star).length;
  };
  const gone = going.filter(
    ({ node }) =>
      ts.isExportSpecifier(node) || ts.isNamespaceExport(node) || (ts.isExportDeclaration(node) && isWhole(node)),
  );
  const file = gone[0]?.node.getSourceFile();
  const last = file?.statements.at(-1);
  if (!file || !last || (!isEsModule && gone.length < [...byNode.values()].flat().length)) return [];

  const star = code`export * from ${style.string(specifier)}${style.semicolon}`;
  const statements = groupBy(gone, ({ node }) => ts.findAncestor(node, ts.isExportDeclaration) ?? node);
  const listOf = (statement: ts.Node): ts.NodeArray<ts.Node> | undefined =>
    ts.isExportDeclaration(statement) && statement.exportClause && ts.isNamedExports(statement.exportClause)
      ? statement.exportClause.elements
      : undefined;
  const emptied = [...statements].flatMap(([each, own]) => ((listOf(each)?.length ?? 0) > own.length ? [] : each));
  const edits = [...statements].flatMap(([statement, own]) => {
    const list = emptied.includes(statement) ? undefined : listOf(statement);
    if (list) return editList(list, new Map(own.map(({ node }) => [node, null])));
    return statement === emptied[0] ? replace(statement, star) : remove(statement);
  });
  return [{ edits: emptied.length > 0 ? edits : [...edits, insert(last.end, code`\n${star}`)], gone, changed: file }];
};
