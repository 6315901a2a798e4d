// Before:  export { Amazon } from "./amazon.js";  export * from "./ebay.js";
// After:   export * from "./generated/factory.js";
//
// An `export *` that exports more than products stays. CommonJS shows the order of exports, so there it replaces all or none.
import { ts } from "ts-morph";
import { groupBy } from "../../../text/order.js";
import { code } from "../code.js";
import { editList, insert, remove, replace } from "../edits.js";
import type { Rule } from "../rule.js";

export const barrelRule: Rule<ts.SourceFile> = (
  file,
  { members, byNode, isEsModule },
  { style, specifier },
  { checker },
) => {
  const isWhole = (star: ts.ExportDeclaration): boolean => {
    const module = star.moduleSpecifier && checker.getSymbolAtLocation(star.moduleSpecifier);
    return !!module && checker.getExportsOfModule(module).length === members.filter(({ node }) => node === star).length;
  };
  const replaced = members.filter(({ node }) => !ts.isExportDeclaration(node) || isWhole(node));
  const last = file.statements.at(-1);
  if (replaced.length === 0 || !last || (!isEsModule && replaced.length < [...byNode.values()].flat().length))
    return [];

  const star = code`export * from ${style.string(specifier)}${style.semicolon}`;
  const statements = groupBy(replaced, ({ node }) => ts.findAncestor(node, ts.isExportDeclaration) ?? node);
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
  return [
    { edits: emptied.length > 0 ? edits : [...edits, insert(last.end, code`\n${star}`)], replaced, changed: file },
  ];
};
