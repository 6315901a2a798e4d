// The declaration whose type the compiler infers from a registry. Rewiring must leave that type as it is.
import { ts } from "ts-morph";
import { declaredSymbol } from "../../scan/source/internals.js";
import { nodesIn } from "../../scan/source/symbols.js";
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

/** Undefined if the type is written down, or nothing takes it. */
export function inferredFrom(changed: ts.Node): Inferred | undefined {
  const holder = ts.findAncestor(changed, isTyped);
  const isWritten = holder && !ts.isExportAssignment(holder) && (holder.type ?? ts.isConstructorDeclaration(holder));
  return holder && !isWritten ? { name: namePath(holder), isFunction: ts.isFunctionLike(holder) } : undefined;
}

/** The type of each declaration that fits the description. For a function, that of its result. */
export function typesOf(checker: ts.TypeChecker, file: ts.SourceFile, { name, isFunction }: Inferred): ts.Type[] {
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
