// The declaration whose type the compiler infers from a registry. Rewiring must leave that type as it is.
import { ts } from "ts-morph";
import { declaredSymbol, nodesIn } from "../../scan/shared.js";
import { isInstalled } from "../../text/paths.js";
import { namePath } from "../read/written.js";

/** Finds the declaration in the file before and after. */
export interface Inferred {
  readonly name: string;
  readonly isFunction: boolean;
}

type Typed = ts.VariableDeclaration | ts.PropertyDeclaration | ts.ExportAssignment | ts.SignatureDeclaration;

function isTyped(node: ts.Node): node is Typed {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isFunctionLike(node)
  );
}

/** Undefined if the declaration has a type annotation, or if there is none whose type depends on the change. */
export function inferredFrom(changed: ts.Node): Inferred | undefined {
  const holder = ts.findAncestor(changed, isTyped);
  const isWritten = holder && !ts.isExportAssignment(holder) && (holder.type ?? ts.isConstructorDeclaration(holder));
  return holder && !isWritten ? { name: namePath(holder), isFunction: ts.isFunctionLike(holder) } : undefined;
}

/** The type of each declaration that fits the description. For a function, that of its result. */
function typesOf(checker: ts.TypeChecker, file: ts.SourceFile, { name, isFunction }: Inferred): ts.Type[] {
  const holders = nodesIn(file, isTyped).filter(
    (node) => ts.isFunctionLike(node) === isFunction && namePath(node) === name,
  );
  return holders.flatMap((node) => {
    if (ts.isFunctionLike(node))
      return isRegistryCode(node) ? (checker.getSignatureFromDeclaration(node)?.getReturnType() ?? []) : [];
    const symbol = declaredSymbol(checker, node);
    return symbol && !(ts.isVariableDeclaration(node) && !ts.isIdentifier(node.name))
      ? checker.getTypeOfSymbol(symbol)
      : [];
  });
}

/** A function inside another has the outer one's name, unless it has one of its own. */
function isRegistryCode(node: ts.SignatureDeclaration): boolean {
  const outer = ts.findAncestor(node.parent, ts.isFunctionLike);
  return !outer || namePath(outer) !== namePath(node);
}

/** The files that import a module, by themselves or through barrels. */
export function importersOf(program: ts.Program, name: string): string[] {
  const checker = program.getTypeChecker();
  const own = program.getSourceFiles().filter((file) => !file.isDeclarationFile && !isInstalled(file.fileName));
  const edges = own.flatMap((file) =>
    file.statements.flatMap((statement) => {
      const specifier =
        ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
      const to = specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration?.getSourceFile().fileName;
      return to === undefined ? [] : { from: file.fileName, to, passesOn: ts.isExportDeclaration(statement) };
    }),
  );
  const sources = new Set([name]);
  for (const source of sources)
    for (const { from, to, passesOn } of edges) if (passesOn && to === source) sources.add(from);
  return [...new Set(edges.filter(({ from, to }) => sources.has(to) && from !== name).map(({ from }) => from))];
}

/** Only within one program can two types be compared, so the old text is there too, as `twin`. */
export function changedType(
  program: ts.Program,
  registry: string,
  twin: string,
  inferred: Inferred,
): string | undefined {
  const checker = program.getTypeChecker();
  const [before = [], after = []] = [twin, registry].map((name) => {
    const file = program.getSourceFile(name);
    return file && typesOf(checker, file, inferred);
  });
  // A class that the registry's file declares is another type in its twin, though it reads the same.
  const whole = (type: ts.Type): string => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  const isSame = (a: ts.Type, b: ts.Type | undefined): boolean =>
    b !== undefined &&
    ((checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a)) || whole(a) === whole(b));
  const index = before.findIndex((type, at) => !isSame(type, after[at]));
  const [was, is] = [before[index], after[index]].map((type) => type && checker.typeToString(type));
  return index < 0
    ? undefined
    : `${inferred.name || "the registry"} would have the type ${is ?? "of something else"}, and not ${was ?? ""}; give it a type annotation`;
}
