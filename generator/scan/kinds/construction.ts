// How a product is built: what is called, with which parameters, and what that gives.
import type { ts } from "ts-morph";
import { asReference, isPublic, symbolAt } from "../source/symbols.js";
import { type Lineage, lineageOf } from "../types/heritage.js";
import { NO_SCOPE, type Scope, type Typed, bind } from "../types/typed.js";

export interface Construction {
  /** `create` is a class's static method of that name. A `value` is there already, and has no signatures. */
  readonly kind: "new" | "create" | "function" | "value";
  /** Every overload that can be called. */
  readonly signatures: readonly ts.Signature[];
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
  readonly typeArguments: readonly Typed[];
  readonly scope: Scope;
  readonly promised: boolean;
  /** The product, less any promise. Type parameters in it are bound by `scope`. */
  readonly type: ts.Type;
  /** The product as each overload declares it. Empty if it is simply the class. */
  readonly results: readonly Typed[];
  readonly lineage: Lineage;
}

/** Undefined if there is no signature to call. */
export function constructionBy(
  checker: ts.TypeChecker,
  kind: Construction["kind"],
  [first, ...rest]: readonly ts.Signature[],
): Construction | undefined {
  if (!first) return undefined;
  const typeParameters =
    kind === "new" ? [] : ((first.declaration as ts.SignatureDeclaration | undefined)?.typeParameters ?? []);
  const { scope, typeArguments } = bind(checker, typeParameters, []);
  const returned = first.getReturnType();
  const promised = returned.getProperty("then") !== undefined && checker.getAwaitedType(returned) !== returned;
  const resultOf = (signature: ts.Signature): Typed & { readonly type?: ts.Type } => {
    const annotation =
      kind === "new" ? undefined : (signature.declaration as ts.SignatureDeclaration | undefined)?.type;
    const node = annotation && promised ? promisedNode(checker, annotation) : annotation;
    const type = signature.getReturnType();
    return node ? { node, scope } : { type: (promised ? checker.getAwaitedType(type) : undefined) ?? type, scope };
  };
  return {
    kind,
    signatures: [first, ...rest],
    typeParameters,
    typeArguments,
    scope,
    promised,
    type: (promised ? checker.getAwaitedType(returned) : undefined) ?? returned,
    results: [first, ...rest].map(resultOf),
    lineage: lineageOf(checker, resultOf(first)),
  };
}

function promisedNode(checker: ts.TypeChecker, node: ts.TypeNode): ts.TypeNode | undefined {
  const reference = asReference(node);
  const name = reference && symbolAt(checker, reference.name)?.name;
  return name === "Promise" || name === "PromiseLike" ? reference?.typeArguments[0] : undefined;
}

export function publicConstructors(type: ts.Type): ts.Signature[] {
  return type.getConstructSignatures().filter(({ declaration }) => isPublic(declaration));
}

export function existing(type: ts.Type, lineage: Lineage): Construction {
  const nothing = { signatures: [], typeParameters: [], typeArguments: [], results: [] };
  return { kind: "value", ...nothing, scope: NO_SCOPE, promised: false, type, lineage };
}
