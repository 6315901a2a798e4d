// Writes a type that has no source, such as an inferred one, from the checker's structure of it.
import { ts } from "ts-morph";
import { type TypeText, displayType, identityOf, lint } from "../../model/code.js";
import { applied, combined, compound, concat, joined, operand } from "../../model/type-text.js";
import { memberName, stringLiteral } from "../../text/identifiers.js";
import { sortedBy } from "../../text/order.js";
import { nameText } from "../imports/importer.js";
import { isErrorType, isReadonlyProperty } from "../source/internals.js";
import { declaredName } from "../source/symbols.js";
import { type Scope, isReference, ownTypeArguments } from "./typed.js";
import type { Writer } from "./writer.js";

const { TypeFlags, SymbolFlags } = ts;
const KEYWORD =
  TypeFlags.Unknown |
  TypeFlags.Never |
  TypeFlags.Void |
  TypeFlags.Undefined |
  TypeFlags.Null |
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BigInt |
  TypeFlags.Boolean |
  TypeFlags.ESSymbol |
  TypeFlags.NonPrimitive |
  TypeFlags.BooleanLiteral |
  TypeFlags.NumberLiteral |
  TypeFlags.BigIntLiteral;

export function fromChecker(writer: Writer, type: ts.Type, scope: Scope): TypeText | undefined {
  const { checker, importer } = writer;
  const write = (inner: ts.Type): TypeText | undefined => writer.write({ type: inner, scope });
  const named = (symbol: ts.Symbol | undefined, typeArguments: readonly ts.Type[] = []): TypeText | undefined => {
    const imported = symbol && importer.symbol(symbol);
    return imported && applied(nameText(imported), typeArguments.map(write));
  };
  const derived = (symbol: ts.Symbol): TypeText | undefined => {
    const text = writer.derive(type);
    return text && [{ kind: "derived", written: declaredName(symbol), text }];
  };

  if (type.flags & TypeFlags.Any) return isErrorType(type) ? undefined : [...lint("no-explicit-any"), "any"];
  if (type.flags & TypeFlags.TypeParameter) {
    const argument = scope.get(type.symbol);
    return writer.parameters.get(type.symbol) ?? (argument && writer.write(argument));
  }
  if (type.flags & TypeFlags.EnumLike) return named(enumSymbol(checker, type)) ?? derived(type.symbol);
  if (type.aliasSymbol) {
    const text = named(type.aliasSymbol, type.aliasTypeArguments) ?? derived(type.aliasSymbol);
    if (text ?? !writer.lenient) return text;
  }
  if (type.isStringLiteral()) return [stringLiteral(type.value)];
  if (type.flags & KEYWORD) return [checker.typeToString(type)];
  if (type.flags & TypeFlags.UniqueESSymbol) return compound("typeof ", named(type.symbol));
  if (type.flags & TypeFlags.TemplateLiteral) return template(type as ts.TemplateLiteralType, write);
  if (type.isUnion()) return union(checker, type.types, write);
  if (type.isIntersection()) return combined(type.types.map(write), "&");
  if (!(type.flags & TypeFlags.Object)) return undefined;
  if (checker.isTupleType(type)) return tuple(checker, type as ts.TupleTypeReference, write);
  const symbol = type.getSymbol();
  const typeArguments = ownTypeArguments(checker, type);
  if (checker.isArrayType(type) && typeArguments[0]) {
    const list = concat(operand(write(typeArguments[0])), "[]");
    return symbol?.name === "ReadonlyArray" ? compound("readonly ", list) : list;
  }
  if (symbol && (isReference(type) || type.isClassOrInterface())) {
    const text = named(symbol, typeArguments) ?? derived(symbol);
    // If only a type argument is the obstacle, the members would have that same type in them.
    if (text ?? (!writer.lenient || symbol.flags & SymbolFlags.Class || importer.symbol(symbol))) return text;
  } else if (symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule)) {
    return compound("typeof ", named(symbol));
  }
  return structure(checker, type, write) ?? writer.derive(type);
}

type Write = (type: ts.Type) => TypeText | undefined;

/** The type of an enum with one member is that member's too, and the enum is the better name. */
function enumSymbol(checker: ts.TypeChecker, type: ts.Type): ts.Symbol {
  const whole = checker.getBaseTypeOfLiteralType(type);
  const parent = type.symbol.valueDeclaration?.parent;
  const owner =
    whole === type && parent && ts.isEnumDeclaration(parent) ? checker.getSymbolAtLocation(parent.name) : undefined;
  return owner ?? type.symbol;
}

/** The checker orders members by when it first met them, which depends on the files loaded. So they are sorted. */
function union(checker: ts.TypeChecker, types: readonly ts.Type[], write: Write): TypeText | undefined {
  const whole = (member: ts.Type): ts.Type => {
    const base =
      member.flags & (TypeFlags.BooleanLiteral | TypeFlags.EnumLiteral)
        ? checker.getBaseTypeOfLiteralType(member)
        : member;
    return base.isUnion() && base.types.every((part) => types.includes(part)) ? base : member;
  };
  const members = [...new Set(types.map(whole))];
  const texts = members.map((member) => (members.length > 1 ? operand(write(member)) : write(member)));
  const rank = (text: TypeText = []): string =>
    displayType(text).replace(/^(?=null$|undefined$)/, "\uffff") + identityOf(text);
  return texts.length === 1 ? texts[0] : compound(joined(sortedBy(texts, rank), " | "));
}

/** An optional member's type, less the `undefined` that being optional gave it. */
function defined(checker: ts.TypeChecker, type: ts.Type, write: Write): TypeText | undefined {
  if (!type.isUnion() || type.aliasSymbol) return write(type);
  return union(
    checker,
    type.types.filter((member) => !(member.flags & TypeFlags.Undefined)),
    write,
  );
}

function template({ texts, types }: ts.TemplateLiteralType, write: Write): TypeText | undefined {
  const [head, ...rest] = texts.map((text) =>
    stringLiteral(text)
      .slice(1, -1)
      .replace(/`|\$(?=\{)/g, "\\$&"),
  );
  return concat("`", head, ...types.flatMap((hole, index) => ["${", write(hole), "}", rest[index]]), "`");
}

function tuple(checker: ts.TypeChecker, type: ts.TupleTypeReference, write: Write): TypeText | undefined {
  const { elementFlags, readonly } = type.target;
  const elements = checker
    .getTypeArguments(type)
    .slice(0, elementFlags.length)
    .map((element, index) => {
      const flags = elementFlags[index] ?? ts.ElementFlags.Required;
      if (flags & ts.ElementFlags.Rest) return concat("...", operand(write(element)), "[]");
      if (flags & ts.ElementFlags.Variadic) return concat("...", operand(write(element)));
      return flags & ts.ElementFlags.Optional ? concat(operand(defined(checker, element, write)), "?") : write(element);
    });
  const list = concat("[", joined(elements, ", "), "]");
  return readonly ? compound("readonly ", list) : list;
}

function structure(checker: ts.TypeChecker, type: ts.Type, write: Write): TypeText | undefined {
  const calls = type.getCallSignatures();
  const others = [
    ...type.getConstructSignatures().map((each) => concat("new ", signature(checker, each, ": ", write))),
    ...checker
      .getIndexInfosOfType(type)
      .map((index) =>
        concat(index.isReadonly ? "readonly " : "", "[key: ", write(index.keyType), "]: ", write(index.type)),
      ),
  ];
  // The first property that cannot be written decides. A library's type, such as a schema, has thousands below it.
  for (const each of type.getProperties()) {
    const text = property(checker, each, write);
    if (!text) return undefined;
    others.push(text);
  }
  if (calls[0] && calls.length === 1 && others.length === 0)
    return compound(signature(checker, calls[0], " => ", write));
  const all = [...calls.map((each) => signature(checker, each, ": ", write)), ...others];
  return all.length > 0 ? concat("{ ", joined(all, "; "), " }") : [...lint("no-empty-object-type"), "{}"];
}

function property(checker: ts.TypeChecker, symbol: ts.Symbol, write: Write): TypeText | undefined {
  // Such a name stands for a symbol or a #private member.
  if (/^__[@#]/.test(symbol.name)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
  const declared = ts.getNameOfDeclaration(symbol.valueDeclaration);
  const name =
    (declared && ts.isNumericLiteral(declared) ? declared.text : memberName(symbol.name)) + (optional ? "?" : "");
  if (symbol.flags & SymbolFlags.Method) {
    const overloads = checker.getNonNullableType(type).getCallSignatures();
    return joined(
      overloads.map((each) => concat(name, signature(checker, each, ": ", write))),
      "; ",
    );
  }
  return concat(
    isReadonlyProperty(symbol) ? "readonly " : "",
    name,
    ": ",
    optional ? defined(checker, type, write) : write(type),
  );
}

function signature(checker: ts.TypeChecker, call: ts.Signature, arrow: string, write: Write): TypeText | undefined {
  if (call.typeParameters?.length || call.thisParameter || checker.getTypePredicateOfSignature(call)) return undefined;
  const parameters = call.parameters.map((parameter) => {
    const node = parameter.valueDeclaration;
    const type = checker.getTypeOfSymbol(parameter);
    if (!node || !ts.isParameter(node)) return undefined;
    if (node.dotDotDotToken) return concat("...", parameter.name, ": ", write(type));
    return checker.isOptionalParameter(node)
      ? concat(parameter.name, "?: ", defined(checker, type, write))
      : concat(parameter.name, ": ", write(type));
  });
  return concat("(", joined(parameters, ", "), ")", arrow, write(call.getReturnType()));
}
