// Takes out what only the entries that went have used, and imports the generated file.
import { ts } from "ts-morph";
import type { ImportStyle } from "../../model/model.js";
import { specifierOf } from "../../plan/specifier.js";
import { heldValue } from "../../scan/kinds/declaration.js";
import { isName, nodesIn } from "../../scan/source/symbols.js";
import { boundNames } from "../read/module-facts.js";
import { readsVariable } from "../read/references.js";
import { type Edit, editList, insert, remove, replace, startWithComments, withEdits } from "./edits.js";
import { Habits } from "./habits.js";

export function parseText(file: string, text: string): ts.SourceFile {
  return ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
}

/** The names that code reads, as values or types, and in doc comments of JavaScript. */
function namesRead(file: ts.SourceFile): Set<string> {
  const names = file.statements.flatMap((statement) => {
    const own = declaredBy(statement);
    const all = ts.isImportDeclaration(statement) ? [] : nodesIn(statement, ts.isIdentifier).filter(readsVariable);
    return all.map(({ text }) => text).filter((text) => text !== own);
  });
  return new Set([
    ...names,
    ...Array.from(file.text.matchAll(/@(?:type|param|returns?|implements) +\{([^}]*)/g)).flatMap(
      ([, type = ""]) => type.match(/[\w$]+/g) ?? [],
    ),
  ]);
}

/** The name of a declaration that does nothing until it is used, and that only its own file can use. */
function declaredBy(statement: ts.Statement): string | undefined {
  if (
    ts.canHaveModifiers(statement) &&
    ts.getModifiers(statement)?.some(({ kind }) => kind !== ts.SyntaxKind.AsyncKeyword)
  )
    return undefined;
  if (
    ts.isFunctionDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement)
  )
    return statement.name?.text;
  const [only, ...others] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const held = only && heldValue(only);
  return held && others.length === 0 && (ts.isFunctionLike(held) || isName(held)) ? only.name.getText() : undefined;
}

/** The text less the functions, aliases and types that `before` used and it does not. */
export function withoutLeftovers(before: ts.SourceFile, text: string): string {
  const file = parseText(before.fileName, text);
  const [was, is] = [namesRead(before), namesRead(file)];
  const unused = file.statements.filter((statement) => {
    const name = declaredBy(statement);
    return name !== undefined && was.has(name) && !is.has(name);
  });
  return unused.length === 0
    ? text
    : withoutLeftovers(
        before,
        withEdits(
          text,
          unused.map((statement) => remove(statement)),
        ),
      );
}

/** How a file imports the generated one: with the ending that its other imports have, else as the project would. */
export function specifierFor(file: ts.SourceFile, output: string, style: ImportStyle): string {
  const others = importsOf(file)
    .map(specifierIn)
    .filter((text) => text.startsWith("."));
  const ended = (pattern: RegExp): boolean => others.filter((text) => pattern.test(text)).length * 2 > others.length;
  const extension = ended(/\.[cm]?jsx?$/) ? "js" : style.extension;
  return specifierOf({ kind: "file", path: output }, file.fileName, { ...style, extension });
}

/** What the file calls each export that it has from a module. */
export function importedFrom(file: ts.SourceFile, specifier: string): Map<string, string> {
  const elements = namedImportsFrom(file, specifier)?.elements.filter(({ isTypeOnly }) => !isTypeOnly) ?? [];
  return new Map(elements.map(({ name, propertyName = name }) => [propertyName.text, name.text]));
}

function namedImportsFrom(file: ts.SourceFile, specifier: string): ts.NamedImports | undefined {
  const clauses = importsOf(file).flatMap((each) => (specifierIn(each) === specifier ? (each.importClause ?? []) : []));
  return clauses
    .filter((clause) => !ts.isTypeOnlyImportDeclaration(clause))
    .flatMap(({ namedBindings }) => namedBindings ?? [])
    .find(ts.isNamedImports);
}

function importsOf({ statements }: ts.SourceFile): ts.ImportDeclaration[] {
  return statements.filter(ts.isImportDeclaration);
}

function specifierIn({ moduleSpecifier }: ts.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : "";
}

export interface GeneratedImport {
  readonly specifier: string;
  /** For each export that may be used, what the file calls it. */
  readonly names: ReadonlyMap<string, string>;
}

/** With `pins`, an import that is no longer needed stays as `import "…"`, so that the modules load in their old order. */
export function withImports(
  before: ts.SourceFile,
  text: string,
  generated: GeneratedImport,
  habits: Habits,
  pins: boolean,
): string {
  const file = parseText(before.fileName, text);
  const [was, is] = [namesRead(before), namesRead(file)];
  const isGone = ({ text: name }: ts.Identifier): boolean => was.has(name) && !is.has(name);
  const imports = importsOf(file);
  const changed = imports.filter(({ importClause }) => boundNames(importClause).some(isGone));
  const known = importedFrom(file, generated.specifier);
  const needed = [...generated.names].filter(([exported, local]) => is.has(local) && !known.has(exported));
  const names = needed.map(([exported, local]) => (exported === local ? local : `${exported} as ${local}`)).sort();
  const edits = changed.flatMap((each) => withoutNames(each, isGone, pins, habits));
  const last = namedImportsFrom(file, generated.specifier)?.elements.at(-1);
  if (last) return withEdits(text, [...edits, insert(last.end, names.map((name) => `, ${name}`).join(""))]);

  const statement = `import ${habits.braces(names.join(", "))} from ${habits.string(generated.specifier)}${habits.semicolon}`;
  // What is imported only for its effect may be needed by the products.
  const anchor = imports.findLast((each) => pins || changed.includes(each) || !each.importClause) ?? imports.at(-1);
  const [first] = file.statements.filter(
    (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
  );
  if (!anchor) return withEdits(text, [insert(first ? startWithComments(first) : 0, `${statement}\n\n`)]);
  const replaced = edits.find(
    ({ start, end, text: rest }) => rest === "" && start <= anchor.getStart() && end >= anchor.end,
  );
  return withEdits(text, [
    ...edits.filter((edit) => edit !== replaced),
    replaced ? replace(anchor, statement) : insert(anchor.end, `\n${statement}`),
  ]);
}

function withoutNames(
  statement: ts.ImportDeclaration,
  isGone: (name: ts.Identifier) => boolean,
  pins: boolean,
  habits: Habits,
): Edit[] {
  const { importClause: clause, moduleSpecifier } = statement;
  if (!clause) return [];
  if (boundNames(clause).every(isGone)) {
    const isPinned = pins && !ts.isTypeOnlyImportDeclaration(clause);
    return [
      isPinned
        ? replace(statement, `import ${moduleSpecifier.getText()}${habits.semicolon}`)
        : remove(statement, statement.getStart()),
    ];
  }
  const { name, namedBindings: bound } = clause;
  if (name && bound && boundNames(clause).slice(1).every(isGone))
    return [{ start: name.end, end: bound.end, text: "" }];
  const main = name && bound && isGone(name) ? [{ start: name.getStart(), end: bound.getStart(), text: "" }] : [];
  return [...main, ...(bound && ts.isNamedImports(bound) ? withoutElements(bound, isGone, !name && !pins) : [])];
}

/** If only types stay and it `mayStopLoading`, it becomes `import type`: `import { type A }` can still load its module. */
function withoutElements(
  bound: ts.NamedImports,
  isGone: (name: ts.Identifier) => boolean,
  mayStopLoading: boolean,
): Edit[] {
  const { elements } = bound;
  const changes = new Map<ts.Node, string | null>(
    elements.filter(({ name }) => isGone(name)).map((each) => [each, null]),
  );
  const staying = elements.filter((each) => !changes.has(each));
  if (!mayStopLoading || !staying.every(({ isTypeOnly }) => isTypeOnly)) return editList(elements, changes);
  for (const each of staying) changes.set(each, each.getText().replace(/^type\s+/, ""));
  return [insert(bound.getStart(), "type "), ...editList(elements, changes)];
}
