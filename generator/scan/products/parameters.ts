// The parameters of a constructor or function, as the output writes them.
import { ts } from "ts-morph";
import { type TypeText, lint, referencesOf } from "../../model/code.js";
import type { Parameter } from "../../model/model.js";
import { combined, compound, concat, globalType, joined } from "../../model/type-text.js";
import type { Importer } from "../imports/importer.js";
import type { Construction } from "../kinds/construction.js";
import { isDeprecated } from "../source/doc-comment.js";
import type { Origin } from "../types/derive.js";
import { writtenText } from "../types/from-source.js";
import { scopeAt } from "../types/heritage.js";
import {
  type Scope,
  type Typed,
  bind,
  categoryOf,
  checkerType,
  ownTypeArguments,
  substituted,
} from "../types/typed.js";
import { type Unnameable, writeNamed, writeType } from "../types/write-type.js";

/** What is known of a parameter before its type is written. */
interface ParameterSlot extends Pick<Parameter, "name" | "kind" | "dispensable" | "most"> {
  readonly node: ts.ParameterDeclaration | undefined;
  readonly type: ts.Type;
  readonly scope: Scope;
}

export function slotsOf(checker: ts.TypeChecker, construction: Construction, signature: ts.Signature): ParameterSlot[] {
  const slots: ParameterSlot[] = [];
  for (const symbol of signature.parameters.toReversed()) {
    const node =
      symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
    const type = checker.getTypeOfSymbol(symbol);
    const scope = scopeAround(checker, node, construction);
    const isLast = slots.every(({ kind }) => kind !== "required");
    const isOptional = node && mayBeLeftOut(checker, node, { type, scope }, isLast);
    const kind = node?.dotDotDotToken ? "rest" : isOptional ? "optional" : "required";
    const name = node && !ts.isIdentifier(node.name) ? parameterName(node.name) : symbol.name;
    const dispensable =
      kind === "rest" ? checker.isArrayType(type) : kind === "optional" || !!node?.initializer || takesUndefined(type);
    const most = kind === "rest" && checker.isTupleType(type) ? fixedLength(type as ts.TupleTypeReference) : undefined;
    slots.unshift({ name, kind, dispensable, most, node, type, scope });
  }
  return slots;
}

/** `query` is `typeof` the class or function, from which a type that has no importable name is derived. */
export function parametersOf(
  importer: Importer,
  construction: Construction,
  signature: ts.Signature,
  query: TypeText | undefined,
  origin: Origin,
): Parameter[] | Unnameable {
  const { checker } = importer;
  const list = parameterList(construction, signature, query);
  const parameters: Parameter[] = [];
  for (const [index, slot] of [...slotsOf(checker, construction, signature).entries()].reverse()) {
    const { name, kind, most, node, type, scope } = slot;
    const typed: Typed = node?.type ? { node: node.type, scope } : { type, scope };
    const path = kind === "rest" ? restOf(list, index, checker.isArrayType(type)) : concat(list, `[${String(index)}]`);
    const derived = path && [
      { kind: "derived", written: node?.type ? writtenText(node.type) : "", text: path } as const,
    ];
    const writtenOut = (): TypeText | undefined =>
      writeType(importer, typed, { origin }) ?? writeType(importer, { type, scope }, { origin });
    // Deriving the type from one of several overloads needs a long conditional type, so that is the last resort.
    const isShort =
      construction.signatures.length === 1 && (kind !== "rest" || index === 0 || checker.isArrayType(type));
    const named = writeNamed(importer, typed);
    // An import of a package that is not installed would be one more error, in a file that nobody can edit.
    const isBroken = referencesOf(named ?? []).some((part) => part.kind === "import" && part.unresolved);
    const text =
      (isBroken && isShort ? (derived ?? named) : named) ??
      (isShort ? (derived ?? writtenOut()) : (writtenOut() ?? derived));
    // A default in front of a required parameter is asked for by passing `undefined`.
    const full =
      kind === "required" && node?.initializer && text !== derived ? combined([text, ["undefined"]], "|") : text;
    if (!full) return { unnameable: node };
    const element = kind === "rest" ? elementOf(checker, typed) : undefined;
    parameters.unshift({
      name,
      kind,
      dispensable: slot.dispensable,
      category: categoryOf(checkerType(checker, substituted(checker, element ?? typed))),
      ...(element && text === named && { element: writeNamed(importer, element) }),
      ...(most !== undefined && { most }),
      type: node && isDeprecated([node.parent]) ? [...lint("no-deprecated"), ...full] : full,
    });
  }
  return parameters;
}

/** The type of the elements of an array. Undefined for a tuple. */
function elementOf(checker: ts.TypeChecker, list: Typed): Typed | undefined {
  const node = "node" in list ? list.node : undefined;
  if (node && ts.isArrayTypeNode(node)) return { node: node.elementType, scope: list.scope };
  const whole = checkerType(checker, list);
  const [type] = checker.isArrayType(whole) ? ownTypeArguments(checker, whole) : [];
  return type && { type, scope: list.scope };
}

/** The meaning of the type parameters that a parameter's type may name. */
export function scopeAround(
  checker: ts.TypeChecker,
  node: ts.ParameterDeclaration | undefined,
  { kind, lineage, scope }: Construction,
): Scope {
  if (kind !== "new") return bind(checker, node?.parent.typeParameters ?? [], [], scope).scope;
  return node ? new Map([...scopeAt(checker, node.parent, lineage), ...scope]) : scope;
}

/** True for an optional parameter, for an untyped one in JavaScript, and for a trailing one that accepts `void`. */
function mayBeLeftOut(checker: ts.TypeChecker, node: ts.ParameterDeclaration, typed: Typed, isLast: boolean): boolean {
  if (checker.isOptionalParameter(node)) return true;
  const type = checkerType(checker, substituted(checker, typed));
  const isUntyped = node.flags & ts.NodeFlags.JavaScriptFile && !node.type && type.flags & ts.TypeFlags.Any;
  return (
    isLast && (!!isUntyped || (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & ts.TypeFlags.Void))
  );
}

function fixedLength({ target }: ts.TupleTypeReference): number | undefined {
  return target.combinedFlags & ts.ElementFlags.Variable ? undefined : target.fixedLength;
}

export function parameterName(name: ts.BindingName): string {
  return ts.isIdentifier(name) ? name.text : ts.isObjectBindingPattern(name) ? "options" : "items";
}

export function takesUndefined(type: ts.Type): boolean {
  return type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Undefined);
}

/** The tuple of a signature's parameters. Of overloads, only a pattern with as many can infer any but the last. */
function parameterList(
  { kind, signatures }: Construction,
  signature: ts.Signature,
  query: TypeText | undefined,
): TypeText | undefined {
  if (signatures.length === 1) return globalType(kind === "new" ? "ConstructorParameters" : "Parameters", query);
  const list = { kind: "bound", name: "List" } as const;
  const overloads = signatures
    .slice(signatures.indexOf(signature))
    .map((_, index) =>
      concat(kind === "new" ? "new " : "", "(...args: ", index === 0 ? concat("infer ", list) : "never", "): unknown"),
    );
  return concat("(", query, " extends { ", joined(overloads, "; "), " } ? ", list, " : never)");
}

function restOf(list: TypeText | undefined, index: number, isArray: boolean): TypeText | undefined {
  if (isArray) return concat(list, `[${String(index)}][]`);
  const rest = { kind: "bound", name: "Rest" } as const;
  return index === 0
    ? list
    : compound(list, ` extends [${"unknown?, ".repeat(index)}...infer `, rest, "] ? ", rest, " : never");
}
