// Works out what is called to make a product, and what that gives.
import { ts } from "ts-morph";
import { type Lineage, lineageOf } from "../heritage.js";
import { declaredSymbol } from "../internals.js";
import type { Round } from "../program/loader.js";
import { asReference, isPublic, symbolAt } from "../symbols.js";
import { NO_SCOPE, type Scope, type Typed, bind, typeParametersOf } from "../types/typed.js";
import type { Candidate } from "./candidates.js";

export interface Maker {
  /** `create` is a class's static method of that name. */
  readonly kind: "new" | "create" | "function";
  /** Every overload that can be called. */
  readonly signatures: readonly [ts.Signature, ...ts.Signature[]];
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

/** Undefined for a class that has neither a public constructor nor a public `static create`. */
export function classMaker(round: Round, { symbol, classSymbol }: Candidate, lineage: Lineage): Maker | undefined {
  if (!symbol || !classSymbol) return undefined;
  const { checker } = round;
  const statics = checker.getTypeOfSymbol(symbol);
  const [first, ...rest] = statics.getConstructSignatures().filter(({ declaration }) => isPublic(declaration));
  const itself = {
    typeParameters: typeParametersOf(classSymbol),
    typeArguments: lineage.ancestors[0]?.typeArguments ?? [],
    scope: lineage.ancestors[0]?.scope ?? NO_SCOPE,
    type: checker.getDeclaredTypeOfSymbol(classSymbol),
    results: [],
    lineage,
  };
  if (first) return { ...itself, kind: "new", signatures: [first, ...rest], promised: false };
  const create = statics.getProperty("create");
  if (!create || !isPublic(create.valueDeclaration)) return undefined;
  const maker = callMaker(round, "create", checker.getTypeOfSymbol(create).getCallSignatures());
  // `static create<T>(this: { prototype: T }): T` makes whichever class it is called on.
  const isPolymorphic = maker?.signatures[0].thisParameter !== undefined && maker.typeParameters.length > 0;
  if (isPolymorphic) return itself.typeParameters.length === 0 ? { ...maker, ...itself } : undefined;
  const isOwn = create.valueDeclaration && declaredSymbol(checker, create.valueDeclaration.parent) === classSymbol;
  return isOwn || maker?.type.getSymbol() === classSymbol ? maker : undefined;
}

/** For a tagged function, or a tagged constant that holds a class, such as a mixin's result. */
export function valueMaker(round: Round, { symbol }: Candidate): Maker | undefined {
  if (!symbol) return undefined;
  const type = round.checker.getTypeOfSymbol(symbol);
  const constructors = type.getConstructSignatures().filter(({ declaration }) => isPublic(declaration));
  return callMaker(round, "function", type.getCallSignatures()) ?? callMaker(round, "new", constructors);
}

function callMaker(
  { checker, program }: Round,
  kind: Maker["kind"],
  [first, ...rest]: readonly ts.Signature[],
): Maker | undefined {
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
    lineage: lineageOf(program, resultOf(first)),
  };
}

function promisedNode(checker: ts.TypeChecker, node: ts.TypeNode): ts.TypeNode | undefined {
  const reference = asReference(node);
  const name = reference && symbolAt(checker, reference.name)?.name;
  return name === "Promise" || name === "PromiseLike" ? reference?.typeArguments[0] : undefined;
}
