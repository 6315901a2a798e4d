// Writes a type from its source, token by token, with type parameters replaced and every name made importable.
import { ts } from "ts-morph";
import { type CodePart, type TypeText, lint } from "../../model/code.js";
import { applied, compound, concat, joined, operand } from "../../model/type-text.js";
import { stringLiteral } from "../../text/identifiers.js";
import { type ImportedName, nameText } from "../imports/importer.js";
import { isDeprecated } from "../source/doc-comment.js";
import { asReference, isName, symbolAt } from "../source/symbols.js";
import { type Scope, bind, typeParametersOf } from "./typed.js";
import type { Writer } from "./writer.js";

const GLOBAL_RULES = new Map([
  ["Function", "no-unsafe-function-type"],
  ...["Object", "String", "Number", "Boolean", "Symbol", "BigInt"].map(
    (name) => [name, "no-wrapper-object-types"] as const,
  ),
]);

/** Besides unions and intersections, these kinds of type need parentheses as an operand. */
const COMPOUND_KINDS = new Set([
  ts.SyntaxKind.FunctionType,
  ts.SyntaxKind.ConstructorType,
  ts.SyntaxKind.ConditionalType,
  ts.SyntaxKind.TypeOperator,
  ts.SyntaxKind.TypeQuery,
  ts.SyntaxKind.InferType,
]);

export function fromSource(writer: Writer, root: ts.TypeNode, scope: Scope): TypeText | undefined {
  const { checker, importer } = writer;
  const declaresInside = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.some((node) => ts.findAncestor(node.parent, (above) => above === root)) ?? false;

  function visit(node: ts.Node, parameters: Writer["parameters"]): TypeText | undefined {
    if (ts.isTypeReferenceNode(node) || ts.isTypeQueryNode(node) || ts.isImportTypeNode(node))
      return reference(node, parameters);
    if (ts.isComputedPropertyName(node) && isName(node.expression)) {
      const imported = importer.name(node.expression);
      return concat("[", imported && nameText(imported), "]");
    }
    if (ts.isTypeLiteralNode(node)) return members(node.members, (member) => visit(member, parameters));
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
      const parts = node.types.map((part) => visit(part, parameters));
      return compound(joined(parts, ts.isUnionTypeNode(node) ? " | " : " & "));
    }
    if (ts.isStringLiteral(node)) return [stringLiteral(node.text)];
    if (ts.isTemplateLiteralToken(node)) return [node.getText().replace(/\r\n?|\n/g, "\\n")];
    if (ts.isIdentifier(node) && ts.isTypeParameterDeclaration(node.parent))
      return [{ kind: "bound", name: node.text }];
    if (node.kind === ts.SyntaxKind.AnyKeyword) return [...lint("no-explicit-any"), "any"];
    if (node.kind === ts.SyntaxKind.VoidKeyword && !isPlaceForVoid(node))
      return [...lint("no-invalid-void-type"), "void"];
    if (
      ts.isThisTypeNode(node) ||
      (node.kind >= ts.SyntaxKind.FirstJSDocNode && node.kind <= ts.SyntaxKind.LastJSDocNode)
    ) {
      return undefined;
    }
    return distributed(node, parameters) ?? spelledOut(node, parameters);
  }

  function spelledOut(node: ts.Node, parameters: Writer["parameters"]): TypeText | undefined {
    const text = tokens(node, (next) => visit(next, parameters));
    return COMPOUND_KINDS.has(node.kind) ? compound(text) : text;
  }

  function reference(
    node: ts.TypeReferenceNode | ts.TypeQueryNode | ts.ImportTypeNode,
    parameters: Writer["parameters"],
  ): TypeText | undefined {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isTypeQueryNode(node)
        ? node.exprName
        : node.qualifier;
    const symbol = name && symbolAt(checker, name);
    if (name && declaresInside(symbol)) return spelledOut(node, parameters);
    if (symbol && symbol.flags & ts.SymbolFlags.TypeParameter) {
      const argument = scope.get(symbol);
      const text = parameters.get(symbol) ?? (argument && writer.write(argument));
      return node !== root && takesOperand(node) ? operand(text) : text;
    }
    const imported = ts.isImportTypeNode(node) ? importer.importType(node) : name && importer.name(name);
    if (!imported) return writer.lenient ? unnamed(node, symbol, parameters) : undefined;
    const isQuery = ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.isTypeOf);
    const typeArguments = node.typeArguments?.map((argument) => visit(argument, parameters)) ?? [];
    const text = applied(concat(lintsOf(imported, symbol), nameText(imported)), typeArguments);
    return isQuery ? compound("typeof ", text) : text;
  }

  function unnamed(
    node: ts.TypeNode,
    symbol: ts.Symbol | undefined,
    parameters: Writer["parameters"],
  ): TypeText | undefined {
    const type = isClosed(checker, node) ? checker.getTypeFromTypeNode(node) : undefined;
    const text =
      (type && writer.derive(type)) ??
      (symbol && inlined(node, symbol, parameters)) ??
      (type && writer.write({ type, scope }));
    const placed = node !== root && takesOperand(node) ? operand(text) : text;
    return placed && type ? [{ kind: "derived", written: writtenText(node), text: placed }] : placed;
  }

  /** The body of an alias or of a plain interface, in place of its name. */
  function inlined(node: ts.TypeNode, symbol: ts.Symbol, parameters: Writer["parameters"]): TypeText | undefined {
    const [declaration, ...others] = symbol.declarations ?? [];
    const given = asReference(node)?.typeArguments;
    if (!declaration || !given || others.length > 0) return undefined;
    const inner = bind(
      checker,
      typeParametersOf(symbol),
      given.map((argument) => ({ node: argument, scope })),
    ).scope;
    if (ts.isTypeAliasDeclaration(declaration))
      return writer.write({ node: declaration.type, scope: inner }, parameters);
    if (!ts.isInterfaceDeclaration(declaration) || declaration.heritageClauses) return undefined;
    return members(declaration.members, (member) =>
      writer.write({ node: member as ts.Node as ts.TypeNode, scope: inner }, parameters),
    );
  }

  /** Keeps a conditional or mapped type distributive after its type parameter is substituted, by binding the argument with `infer`. */
  function distributed(node: ts.Node, parameters: Writer["parameters"]): TypeText | undefined {
    const constraint = ts.isMappedTypeNode(node) ? node.typeParameter.constraint : undefined;
    const subject = ts.isConditionalTypeNode(node)
      ? node.checkType
      : constraint && ts.isTypeOperatorNode(constraint) && constraint.type;
    const symbol = subject && ts.isTypeReferenceNode(subject) ? symbolAt(checker, subject.typeName) : undefined;
    const argument = symbol && !parameters.has(symbol) ? scope.get(symbol) : undefined;
    if (!symbol || !argument) return undefined;
    const name: CodePart = { kind: "bound", name: symbol.name };
    const inner = new Map(parameters).set(symbol, [name]);
    const text = operand(writer.write(argument));
    return concat(
      "(",
      text,
      " extends (infer ",
      name,
      " extends ",
      text,
      ") ? ",
      tokens(node, (next) => visit(next, inner)),
      " : never)",
    );
  }

  return visit(root, writer.parameters);
}

function lintsOf({ head }: ImportedName, symbol: ts.Symbol | undefined): TypeText {
  if (head.kind === "global") return [GLOBAL_RULES.get(head.name)].filter((rule) => rule !== undefined).flatMap(lint);
  return isDeprecated(symbol?.declarations) ? lint("no-deprecated") : [];
}

function members(
  list: readonly ts.TypeElement[],
  write: (member: ts.TypeElement) => TypeText | undefined,
): TypeText | undefined {
  return list.length > 0 ? concat("{ ", joined(list.map(write), "; "), " }") : [...lint("no-empty-object-type"), "{}"];
}

/** The node's children on one line, without comments, and without the commas and semicolons that only end a list. */
function tokens(node: ts.Node, write: (child: ts.Node) => TypeText | undefined): TypeText | undefined {
  const file = node.getSourceFile();
  const isEnd = (last: ts.Node | undefined): boolean =>
    last?.kind === ts.SyntaxKind.CommaToken || last?.kind === ts.SyntaxKind.SemicolonToken;
  const all = node.getChildren(file).filter((each) => !ts.isJSDoc(each) && each.pos < each.end);
  if (all.length === 0) return [node.getText(file)];
  const children = isEnd(all.at(-1)) ? all.slice(0, -1) : all;
  return concat(
    ...children.flatMap((each, index) => {
      const start = each.getStart(file);
      const opens = /[([<]/.test(file.text.charAt(each.pos - 1));
      const closes = /[)\]>,;]/.test(file.text.charAt(start));
      const keepsApart = file.text.charAt(each.pos - 1) === "<" && file.text.charAt(start) === "<";
      return [index > 0 && start > each.pos && (keepsApart || (!opens && !closes)) ? " " : "", write(each)];
    }),
  );
}

function isPlaceForVoid({ parent }: ts.Node): boolean {
  const isBesidePromise =
    ts.isUnionTypeNode(parent) && parent.types.some((member) => member.getText().endsWith("<void>"));
  return ts.isFunctionLike(parent) || asReference(parent) !== undefined || isBesidePromise;
}

function takesOperand(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isArrayTypeNode(parent) ||
    ts.isUnionTypeNode(parent) ||
    ts.isIntersectionTypeNode(parent) ||
    ts.isTypeOperatorNode(parent) ||
    ts.isOptionalTypeNode(parent) ||
    ts.isConditionalTypeNode(parent) ||
    (ts.isIndexedAccessTypeNode(parent) && parent.objectType === node)
  );
}

/** True if the type names no type parameter, so that the checker's type for it needs no substitution. */
export function isClosed(checker: ts.TypeChecker, node: ts.Node): boolean {
  const symbol = ts.isTypeReferenceNode(node) ? symbolAt(checker, node.typeName) : undefined;
  if (symbol && symbol.flags & ts.SymbolFlags.TypeParameter) return false;
  return !ts.forEachChild(node, (each) => !isClosed(checker, each));
}

/** The source of a type on one line, for people to read. */
export function writtenText(node: ts.Node): string {
  return node.getText().replace(/\s+/g, " ");
}
