// Takes out the imports that nothing uses any more, and imports the generated file.
import { ts } from "ts-morph";
import { boundNames } from "../../scan/shared.js";
import { compareText } from "../../text/order.js";
import { code } from "./code.js";
import { type Edit, edit, editList, endOfLine, insert, remove, replace, startWithComments } from "./edits.js";
import type { CodeStyle } from "./style.js";

/** How the imports are arranged, so that the modules load as they did. */
export interface Loading {
  /** The specifiers whose modules would no longer load, and that stay as `import "…"`. */
  readonly kept: ReadonlySet<ts.Node>;
  /** The import that the generated file's follows. Undefined if that comes first. */
  readonly after: ts.ImportDeclaration | undefined;
}

export interface ImportChanges {
  readonly file: ts.SourceFile;
  /** The imported names that are no longer used. */
  readonly unused: ReadonlySet<ts.Node>;
  readonly specifier: string;
  /** The import of the generated file's values that is there already. */
  readonly existing: ts.NamedImports | undefined;
  /** What is to be imported from the generated file, each as in an import. */
  readonly names: readonly string[];
}

export function importEdits(changes: ImportChanges, { kept, after }: Loading, style: CodeStyle): Edit[] {
  const { file, unused, specifier, existing, names } = changes;
  const imports = file.statements.filter(ts.isImportDeclaration);
  const edits = imports.flatMap((each) => withoutNames(each, unused, kept.has(each.moduleSpecifier), style));
  const last = existing?.elements.at(-1);
  if (last || names.length === 0) return [...edits, insert(last?.end ?? 0, names.map((name) => `, ${name}`).join(""))];

  const statement = code`import ${style.braces(names.join(", "))} from ${style.string(specifier)}${style.semicolon}`;
  const isRemoved = (each: ts.ImportDeclaration): boolean =>
    isAllUnused(each, unused) && !kept.has(each.moduleSpecifier);
  const anchor = after ?? imports[0];
  if (!anchor) {
    const first = file.statements.find(
      (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
    );
    return [...edits, insert(first ? startOfOwn(first) : 0, code`${statement}\n\n`)];
  }
  if (isRemoved(anchor)) {
    const { start, end } = remove(anchor);
    const ending = file.text[end - 1] === "\n" ? "\n" : " ";
    return [...edits.filter((each) => each.start !== start), edit(start, end, code`${statement}${ending}`)];
  }
  return [
    ...edits,
    after ? insert(endOfLine(after), code`\n${statement}`) : insert(startWithComments(anchor), code`${statement}\n`),
  ];
}

/** The imports that the generated file's could follow, the one that reads best first. Undefined stands for the top. */
export function placesFor({ file, unused, specifier }: ImportChanges): (ts.ImportDeclaration | undefined)[] {
  const imports = file.statements.filter(ts.isImportDeclaration);
  const changed = imports.filter(({ importClause }) => boundNames(importClause).some((name) => unused.has(name)));
  const textOf = ({ moduleSpecifier }: ts.ImportDeclaration): string => moduleSpecifier.getText().slice(1, -1);
  const before = (each: ts.ImportDeclaration | undefined): ts.ImportDeclaration | undefined =>
    each && imports[imports.indexOf(each) - 1];
  const relative = imports.filter((each) => each.importClause && textOf(each).startsWith("."));
  const isSorted = relative.every(
    (each, at) => at === 0 || compareText(textOf(relative[at - 1] ?? each), textOf(each)) <= 0,
  );
  const earlier = relative.findLast((each) => compareText(textOf(each), specifier) < 0);
  const sorted = isSorted && relative.length > 1 ? [earlier ?? before(relative[0])] : [];
  return [...new Set([...sorted, changed.at(-1) ?? imports.at(-1), ...changed.slice(0, 1), imports.at(-1)])];
}

/** Where a first statement starts, with its doc comment. */
function startOfOwn(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  const doc = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  const isOwn = doc && /^\/\*\*(?![^]*@(?:license|file))[^]*\*\/\n?$/.test(text.slice(doc.pos, statement.getStart()));
  return Math.min(startWithComments(statement), isOwn ? doc.pos : Infinity);
}

function isAllUnused({ importClause }: ts.ImportDeclaration, unused: ReadonlySet<ts.Node>): boolean {
  const names = boundNames(importClause);
  return names.length > 0 && names.every((name) => unused.has(name));
}

function withoutNames(
  statement: ts.ImportDeclaration,
  unused: ReadonlySet<ts.Node>,
  isKept: boolean,
  style: CodeStyle,
): Edit[] {
  const { importClause: clause, moduleSpecifier } = statement;
  if (!clause) return [];
  if (isAllUnused(statement, unused))
    return [isKept ? edit(clause.getStart(), moduleSpecifier.getStart()) : remove(statement)];
  const keeping = isKept ? [insert(endOfLine(statement), code`\nimport ${moduleSpecifier}${style.semicolon}`)] : [];
  const { name, namedBindings: bound } = clause;
  if (!bound || !boundNames(clause).some((each) => unused.has(each))) return keeping;
  if (
    name &&
    boundNames(clause)
      .slice(1)
      .every((each) => unused.has(each))
  )
    return [edit(name.end, bound.end), ...keeping];
  const main = name && unused.has(name) ? [edit(name.getStart(), bound.getStart())] : [];
  return [...main, ...(ts.isNamedImports(bound) ? withoutElements(bound, unused, !name) : []), ...keeping];
}

/** If only types stay and it `isAlone`, it becomes `import type`: `import { type A }` can still load its module. */
function withoutElements(bound: ts.NamedImports, unused: ReadonlySet<ts.Node>, isAlone: boolean): Edit[] {
  const removed = bound.elements.filter(({ name }) => unused.has(name));
  const remaining = bound.elements.filter((each) => !removed.includes(each));
  const edits = editList(bound.elements, new Map(removed.map((each) => [each, null])));
  if (!isAlone || !remaining.every(({ isTypeOnly }) => isTypeOnly)) return edits;
  const bare = remaining.map((each) => replace(each, each.getText().replace(/^type\s+/, "")));
  return [insert(bound.getStart(), "type "), ...bare, ...edits];
}
