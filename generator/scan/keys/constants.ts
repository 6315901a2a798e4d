// Evaluates constant expressions from source. It runs none of the user's code: what it does not know is unreadable.
import { ts } from "ts-morph";
import type { Program } from "../loading/program.js";
import { finalSymbol, hasModifier, isStandard, unwrapped } from "../source/symbols.js";
import { assignmentTo, valueOfMember } from "./members.js";

/** Strings; or sure to be nothing; or beyond what can be known without running it. */
export type Value = readonly string[] | "absent" | "unreadable";

/** The properties still to be read from an expression's value. */
type Path = readonly string[];

const MAX_STEPS = 2000;

export class Evaluator {
  readonly #program: Program;
  readonly #checker: ts.TypeChecker;
  /** The class that `this` means, whichever of its ancestors the code is in. */
  readonly #self: ts.Symbol;
  #steps = 0;

  constructor(program: Program, self: ts.Symbol) {
    this.#program = program;
    this.#checker = program.checker;
    this.#self = self;
  }

  memberSymbol(owner: ts.Symbol, isStatic: boolean, name: string): ts.Symbol | undefined {
    const type = isStatic ? this.#checker.getTypeOfSymbol(owner) : this.#checker.getDeclaredTypeOfSymbol(owner);
    const member = name.startsWith("#")
      ? type.getProperties().find((each) => each.name === name)
      : type.getProperty(name);
    // Every class has the members of `Function` and `Object`, such as `name`, and none of them is a key.
    return member?.declarations?.every(isStandard) ? undefined : member;
  }

  /** Reads the constant that a constructor assigns, else the initialiser or single `return`, else the literal type. */
  member(owner: ts.Symbol, isStatic: boolean, [name, ...path]: Path): Value {
    if (name === "constructor" && !isStatic) return this.member(owner, true, path);
    const symbol = name === undefined ? undefined : this.memberSymbol(owner, isStatic, name);
    if (!symbol) return "absent";
    const assignment = isStatic ? undefined : assignmentTo(this.#checker, owner, symbol);
    const assigned = assignment ? this.expression(assignment.right, path) : "unreadable";
    if (assigned !== "unreadable") return assigned;
    const source = symbol.declarations?.map(valueOfMember).find(Boolean);
    return this.#orType(source ? this.expression(source, path) : "unreadable", symbol, path);
  }

  expression(wrapped: ts.Expression, path: Path): Value {
    const node = unwrapped(wrapped);
    if (++this.#steps > MAX_STEPS) return "unreadable";
    if (ts.isStringLiteralLike(node)) return path.length === 0 ? [node.text] : "absent";
    if (node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === "undefined"))
      return "absent";
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.#this(node, path);
    if (ts.isIdentifier(node)) return this.#symbol(this.#checker.getSymbolAtLocation(node), path);
    if (ts.isPropertyAccessExpression(node))
      return this.#required(this.expression(node.expression, [node.name.text, ...path]), path);
    if (ts.isElementAccessExpression(node)) {
      const name = this.#text(node.argumentExpression);
      return name === undefined
        ? "unreadable"
        : this.#required(this.expression(node.expression, [name, ...path]), path);
    }
    if (ts.isObjectLiteralExpression(node)) return this.#object(node, path);
    if (ts.isArrayLiteralExpression(node)) return this.#array(node, path);
    if (ts.isCallExpression(node) && node.arguments[0] && node.expression.getText() === "Object.freeze") {
      return this.expression(node.arguments[0], path);
    }
    const parts = ts.isTemplateExpression(node)
      ? [node.head.text, ...node.templateSpans.flatMap((span) => [this.#text(span.expression), span.literal.text])]
      : ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken
        ? this.#sum(node)
        : [undefined];
    return path.length === 0 && !parts.includes(undefined) ? [parts.join("")] : "unreadable";
  }

  /** The type's string literals: one, or each of a union. A whole enum says nothing about which member is meant. */
  literals(start: ts.Type, path: Path): Value {
    let type = this.#checker.getNonNullableType(start);
    for (const name of path) {
      const property = type.getProperty(name);
      if (!property) return "unreadable";
      type = this.#checker.getNonNullableType(this.#checker.getTypeOfSymbol(property));
    }
    const members = type.isUnion() ? type.types : [type];
    const isWholeEnum = members.some((member) => {
      const base = this.#checker.getBaseTypeOfLiteralType(member);
      return base.isUnion() && base.types.every((each) => members.includes(each));
    });
    const literals = members.filter((member) => member.isStringLiteral());
    return !isWholeEnum && literals.length === members.length ? literals.map(({ value }) => value) : "unreadable";
  }

  #orType(value: Value, symbol: ts.Symbol, path: Path): Value {
    if (value !== "unreadable") return value;
    const type = this.#checker.getTypeOfSymbol(symbol);
    const [call] = symbol.flags & ts.SymbolFlags.Method ? type.getCallSignatures() : [];
    return this.literals(call?.getReturnType() ?? type, path);
  }

  /** Code that reads a property expects it to be there, so one that is not found is unknown rather than absent. */
  #required(value: Value, path: Path): Value {
    return value === "absent" && path.length === 0 ? "unreadable" : value;
  }

  #this(node: ts.Node, path: Path): Value {
    const holder = ts.findAncestor(
      node,
      (above) => ts.isClassElement(above) || (ts.isFunctionLike(above) && !ts.isArrowFunction(above)),
    );
    if (holder && ts.isObjectLiteralExpression(holder.parent)) return this.#object(holder.parent, path);
    if (!holder || !ts.isClassElement(holder)) return "unreadable";
    return this.member(this.#self, hasModifier(holder, ts.ModifierFlags.Static), path);
  }

  #symbol(alias: ts.Symbol | undefined, path: Path): Value {
    const symbol = finalSymbol(this.#checker, alias);
    if (!alias) this.#program.reportMissingGlobal();
    if (!symbol || ++this.#steps > MAX_STEPS) return "unreadable";
    const [name, ...rest] = path;
    if (symbol.flags & ts.SymbolFlags.Class) return this.#required(this.member(symbol, true, path), rest);
    const isContainer = symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Enum) && name !== undefined;
    const inner = isContainer ? this.#checker.tryGetMemberInModuleExports(name, symbol) : undefined;
    if (inner) return this.#symbol(inner, rest);
    return this.#orType(
      symbol.valueDeclaration ? this.#declaration(symbol.valueDeclaration, path) : "unreadable",
      symbol,
      path,
    );
  }

  #declaration(node: ts.Node, path: Path): Value {
    if (ts.isExportAssignment(node)) return this.expression(node.expression, path);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
      const name = this.#name(node.propertyName ?? node.name);
      return name === undefined ? "unreadable" : this.#declaration(node.parent.parent, [name, ...path]);
    }
    const isConstant =
      ts.isEnumMember(node) ||
      (ts.isVariableDeclaration(node) && (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0);
    const json = ts.isSourceFile(node) && node.fileName.endsWith(".json") ? node.statements[0] : undefined;
    if (json && ts.isExpressionStatement(json)) return this.expression(json.expression, path);
    return isConstant && node.initializer ? this.expression(node.initializer, path) : "unreadable";
  }

  #object(node: ts.ObjectLiteralExpression, path: Path): Value {
    const [name, ...rest] = path;
    if (name === undefined) return "unreadable";
    for (const property of node.properties.toReversed()) {
      if (ts.isSpreadAssignment(property)) {
        const value = this.expression(property.expression, path);
        if (value !== "absent") return value;
      } else if (this.#name(property.name) === name) {
        if (ts.isShorthandPropertyAssignment(property)) {
          return this.#symbol(this.#checker.getShorthandAssignmentValueSymbol(property), rest);
        }
        const source = valueOfMember(property);
        return source ? this.expression(source, rest) : "unreadable";
      }
    }
    return "absent";
  }

  #array({ elements }: ts.ArrayLiteralExpression, [index, ...rest]: Path): Value {
    if (index !== undefined) {
      const element = elements.some(ts.isSpreadElement) ? undefined : elements[Number(index)];
      return element ? this.expression(element, rest) : "unreadable";
    }
    const values = elements.map((element) =>
      this.expression(ts.isSpreadElement(element) ? element.expression : element, []),
    );
    return values.every((value) => typeof value !== "string") ? values.flat() : "unreadable";
  }

  /** The two sides of a `+`, unless both are numbers and it is a sum. */
  #sum({ left, right }: ts.BinaryExpression): (string | undefined)[] {
    const isText = (side: ts.Expression): boolean => typeof this.expression(side, []) !== "string";
    return isText(right) || isText(left) ? [this.#text(left), this.#text(right)] : [undefined];
  }

  /** One string, or a number as it would print. */
  #text(node: ts.Expression): string | undefined {
    const value = this.expression(node, []);
    if (typeof value !== "string") return value.length === 1 ? value[0] : undefined;
    const type = this.#checker.getTypeAtLocation(node);
    return type.isNumberLiteral() ? String(type.value) : undefined;
  }

  #name(name: ts.PropertyName | ts.BindingName): string | undefined {
    return ts.isComputedPropertyName(name) ? this.#text(name.expression) : "text" in name ? name.text : undefined;
  }
}
