// Finds the imports, functions, aliases and types that only the replaced entries used.
import { ts } from "ts-morph";
import {
  hasModifier,
  heldValue,
  isName,
  isWithin,
  jsxFactoriesOf,
  localSymbolAt,
  nodesIn,
  readsVariable,
  statementOf,
} from "../../scan/shared.js";
import { commentsIn } from "../read/comments.js";
import type { Range } from "./code.js";
import { type Edit, remove } from "./edits.js";

export interface Leftovers {
  /** The edits that remove the unused declarations. */
  readonly edits: readonly Edit[];
  /** The names in imports that nothing uses any more. */
  readonly imports: ReadonlySet<ts.Node>;
}

/** True if what stands at this offset is in the file after these edits, in its place or as a copy. */
export function survives(offset: number, edits: readonly Edit[]): boolean {
  const has = ({ start, end }: Range): boolean => offset >= start && offset < end;
  return !edits.some(has) || edits.some(({ code }) => code.copies.some(has));
}

export function leftoversOf(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  options: ts.CompilerOptions,
  given: readonly Edit[],
): Leftovers {
  const uses = usesIn(checker, file, options);
  const edits: Edit[] = [];
  const imports = new Set<ts.Node>();
  for (let count = -1; count < edits.length;) {
    count = edits.length;
    const all = [...given, ...edits];
    for (const [declaration, offsets] of uses) {
      if (offsets.some((offset) => survives(offset, all))) continue;
      uses.delete(declaration);
      const name = ts.getNameOfDeclaration(declaration);
      if (name && ts.findAncestor(declaration, ts.isImportDeclaration)) imports.add(name);
      else if (waitsToBeUsed(declaration) && survives(declaration.getStart(), all))
        edits.push(remove(statementOf(declaration)));
    }
  }
  return { edits, imports };
}

/** For each declaration of the file that something names: where, apart from its own code. Doc comments and JSX count. */
function usesIn(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  options: ts.CompilerOptions,
): Map<ts.Declaration, number[]> {
  const uses = new Map<ts.Declaration, number[]>();
  const add = (symbol: ts.Symbol | undefined, offset: number, use?: ts.Node): void => {
    const [declaration, second] = symbol?.declarations ?? [];
    if (!declaration || second || declaration.getSourceFile() !== file || (use && isWithin(use, declaration))) return;
    uses.set(declaration, [...(uses.get(declaration) ?? []), offset]);
  };
  for (const name of nodesIn(file, ts.isMemberName)) {
    const { parent } = name;
    if (ts.isIdentifier(name) && readsVariable(name)) add(localSymbolAt(checker, name), name.getStart(), name);
    else if (ts.isPropertyAccessExpression(parent) && parent.expression.kind === ts.SyntaxKind.ThisKeyword)
      add(checker.getSymbolAtLocation(name), name.getStart(), name);
  }
  const named = (text: string): ts.Symbol | undefined => checker.resolveName(text, file, ts.SymbolFlags.All, true);
  for (const { pos, end } of commentsIn(file)) {
    const braced =
      file.text
        .slice(pos, end)
        .match(/^\/\*\*[^]*/)?.[0]
        .match(/\{[^}]*\}|@see\s+\S+/g) ?? [];
    for (const word of braced.join().match(/[\w$]+/g) ?? []) add(named(word), pos);
  }
  for (const name of jsxFactoriesOf(file, options)) add(named(name), -1);
  return uses;
}

/** True for a declaration that does nothing until it is used, and that only its own file can use. */
function waitsToBeUsed(node: ts.Declaration): boolean {
  if (ts.isMethodDeclaration(node))
    return hasModifier(node, ts.ModifierFlags.Private) || ts.isPrivateIdentifier(node.name);
  if (hasModifier(node, ts.ModifierFlags.Export) || !ts.isExternalModule(node.getSourceFile())) return false;
  if (ts.isFunctionDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node)) return true;
  const statement = statementOf(node);
  const held = heldValue(node);
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  return (
    isAlone &&
    !!held &&
    (ts.isFunctionLike(held) ||
      ts.isIdentifier(held) ||
      ts.isLiteralExpression(held) ||
      (isName(held) && ts.isSourceFile(statement.parent)))
  );
}
