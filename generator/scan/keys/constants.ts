// Evaluates constant expressions from source. It runs none of the user's code: what it does not know is unreadable.
import { ts } from "ts-morph";
import { heldValue } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import {
  declaredName,
  finalSymbol,
  isAssignment,
  isStandard,
  passedThrough,
  unwrapped,
  valueSymbolAt,
} from "../source/symbols.js";
import { argumentOf } from "./arguments.js";
import { jsonOf } from "./json.js";
import { type PropertyPath, type Value, withType } from "./literal-types.js";
import { assignmentTo, assignmentsIn, classChain, isInStaticCode, valueOfMember } from "./members.js";
import { mutationOf } from "./mutations.js";

const MAX_STEPS = 2000;
/** Constants may refer to each other in a circle. This ends the recursion well before the stack overflows. */
const MAX_DEPTH = 400;

/** The instance or class that `this` means, whichever of its ancestors the code is in. */
interface Self {
  readonly symbol: ts.Symbol;
  /** The arguments that it is built with, if they are known. */
  readonly given?: readonly ts.Expression[];
}

export class Evaluator {
  readonly #program: Program;
  readonly #checker: ts.TypeChecker;
  readonly #asJson: boolean;
  #self: Self | undefined;
  #steps = 0;
  #depth = 0;
  #ignoresTypes = false;
  /** The code that changes a value which was read, and so makes it unreadable. */
  mutation: ts.Node | undefined;

  /** With `asJson`, a value is anything that JSON can hold, and is given as one text of JSON. */
  constructor(program: Program, self?: ts.Symbol, asJson = false) {
    this.#asJson = asJson;
    this.#program = program;
    this.#checker = program.checker;
    this.#self = self && { symbol: self };
  }

  memberSymbol(owner: ts.Symbol, isStatic: boolean, name: string): ts.Symbol | undefined {
    const type = isStatic ? this.#checker.getTypeOfSymbol(owner) : this.#checker.getDeclaredTypeOfSymbol(owner);
    const member = name.startsWith("#")
      ? type.getProperties().find((each) => each.name === name)
      : type.getProperty(name);
    // Every class has the members of `Function` and `Object`, such as `name`, and none of them is a key.
    return member?.declarations?.every(isStandard) ? undefined : member;
  }

  /** Reads the constant that is assigned last, else the initialiser or single `return`, else the literal type. */
  member(owner: ts.Symbol, isStatic: boolean, [name, ...path]: PropertyPath): Value {
    if (name === undefined) return "absent";
    if (name === "constructor" && !isStatic) return this.member(owner, true, path);
    if (name === "prototype" && isStatic) return this.member(owner, false, path);
    const symbol = this.memberSymbol(owner, isStatic, name);
    if (symbol && this.#isMutated(symbol, path)) return "unreadable";
    const assignment = assignmentTo(classChain(this.#checker, owner), isStatic, name);
    let value = assignment ? this.expression(assignment.value, path) : symbol ? "unreadable" : "absent";
    // What a constructor is given at run time may be left out, and then the initialiser stands.
    const isOverwritten = assignment && !ts.findAncestor(assignment.value, ts.isConstructorDeclaration);
    if (value === "unreadable" && !isOverwritten) {
      const parameter = symbol?.declarations?.find(ts.isParameter);
      const source = parameter ? this.#argument(parameter) : symbol?.declarations?.map(valueOfMember).find(Boolean);
      if (source) value = this.expression(source, path);
    }
    return symbol ? this.#orType(value, symbol, path) : value;
  }

  expression(node: ts.Expression, path: PropertyPath): Value {
    this.#depth++;
    const value = this.#uncast(unwrapped(node), path);
    this.#depth--;
    const isTyped = ts.isCallExpression(node) || (unwrapped(node) !== node && !ts.isSatisfiesExpression(node));
    if (!isTyped) return value;
    const typed = this.orType(
      value === "absent" ? "unreadable" : value,
      () => this.#checker.getTypeAtLocation(node),
      path,
    );
    return typed === "unreadable" ? value : typed;
  }

  #uncast(node: ts.Expression, path: PropertyPath): Value {
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) return "unreadable";
    const json =
      this.#asJson && path.length === 0
        ? jsonOf(
            node,
            (part) => this.expression(part, []),
            (name) => this.#name(name),
          )
        : undefined;
    if (json) return json;
    if (ts.isStringLiteralLike(node)) return path.length === 0 ? [node.text] : "absent";
    if (node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === "undefined"))
      return "absent";
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.#this(node, path);
    if (ts.isIdentifier(node)) return this.symbol(valueSymbolAt(this.#checker, node), path);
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
    if (ts.isNewExpression(node)) return this.#instance(node, path);
    if (ts.isBinaryExpression(node) && /^(?:\|\||\?\?)$/.test(node.operatorToken.getText()))
      return this.#asJson
        ? this.#withFallback(node, path)
        : path.length === 0
          ? this.#beforeFallback(node.left)
          : "unreadable";
    const passed = ts.isCallExpression(node) ? passedThrough(this.#checker, node) : undefined;
    if (passed) return this.expression(passed, path);
    const parts = ts.isTemplateExpression(node)
      ? [node.head.text, ...node.templateSpans.flatMap((span) => [this.#text(span.expression), span.literal.text])]
      : ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken
        ? this.#sum(node)
        : [undefined];
    return path.length === 0 && !parts.includes(undefined) ? this.#string(parts.join("")) : "unreadable";
  }

  #orType(value: Value, symbol: ts.Symbol, path: PropertyPath): Value {
    const typeOf = (): ts.Type => {
      const type = this.#checker.getTypeOfSymbol(symbol);
      const [call] = symbol.flags & ts.SymbolFlags.Method ? type.getCallSignatures() : [];
      return call?.getReturnType() ?? type;
    };
    return this.orType(value, typeOf, path);
  }

  /** The value, or failing that what its type says of it. */
  orType(value: Value, type: () => ts.Type, path: PropertyPath): Value {
    if (this.#ignoresTypes) return value;
    const typed = withType(this.#checker, value, type, path);
    if (!this.#asJson || value !== "unreadable" || typeof typed === "string") return typed;
    return typed.length === 1 ? [JSON.stringify(typed[0])] : "unreadable";
  }

  #argument(parameter: ts.ParameterDeclaration): ts.Expression | undefined {
    const self = this.#self;
    return self && argumentOf(parameter, classChain(this.#checker, self.symbol), self.given);
  }

  #as(self: Self, read: () => Value): Value {
    const outer = this.#self;
    this.#self = self;
    const value = read();
    this.#self = outer;
    return value;
  }

  #instance(node: ts.NewExpression, path: PropertyPath): Value {
    const symbol = this.#checker.getTypeAtLocation(node.expression).getSymbol();
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Class) || path.length === 0) return "unreadable";
    return this.#as({ symbol, given: node.arguments ?? [] }, () => this.member(symbol, false, path));
  }

  /** Treats a missing property as unreadable, because code that reads a property expects it to be there. */
  #required(value: Value, path: PropertyPath): Value {
    return value === "absent" && path.length === 0 ? "unreadable" : value;
  }

  #this(node: ts.Node, path: PropertyPath): Value {
    const holder = ts.findAncestor(
      node,
      (above) => ts.isClassElement(above) || (ts.isFunctionLike(above) && !ts.isArrowFunction(above)),
    );
    if (holder && ts.isObjectLiteralExpression(holder.parent)) return this.#object(holder.parent, path);
    if (!holder || !ts.isClassElement(holder) || !this.#self) return "unreadable";
    return this.member(this.#self.symbol, isInStaticCode(holder), path);
  }

  symbol(alias: ts.Symbol | undefined, path: PropertyPath): Value {
    const symbol = finalSymbol(this.#checker, alias);
    if (!alias) this.#program.reportMissingGlobal();
    if (!symbol || ++this.#steps > MAX_STEPS) return "unreadable";
    const [name, ...rest] = path;
    if (symbol.flags & ts.SymbolFlags.Class)
      return this.#required(
        this.#as({ symbol }, () => this.member(symbol, true, path)),
        rest,
      );
    if (this.#isMutated(symbol, path)) return "unreadable";
    // A function has the properties that are assigned after it, as in `Form.label = "eBay"`.
    const assigned = name === undefined ? undefined : this.#assignedTo(symbol, name);
    if (assigned) return this.expression(assigned, rest);
    const isContainer = symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Enum) && name !== undefined;
    const inner = isContainer ? this.#checker.tryGetMemberInModuleExports(name, symbol) : undefined;
    if (inner) return this.symbol(inner, rest);
    return this.#orType(
      symbol.valueDeclaration ? this.#declaration(symbol.valueDeclaration, path) : "unreadable",
      symbol,
      path,
    );
  }

  #assignedTo(symbol: ts.Symbol, name: string): ts.Expression | undefined {
    const held = symbol.valueDeclaration && (heldValue(symbol.valueDeclaration) ?? symbol.valueDeclaration);
    if (!held || !ts.isFunctionLike(held)) return undefined;
    const [only, ...more] = assignmentsIn(held.getSourceFile(), `${declaredName(symbol)}.${name}`);
    return only && more.length === 0 && isAssignment(only) && ts.isSourceFile(only.parent.parent)
      ? only.right
      : undefined;
  }

  #declaration(node: ts.Node, path: PropertyPath): Value {
    if (ts.isExportAssignment(node)) return this.expression(node.expression, path);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
      const name = this.#name(node.propertyName ?? node.name);
      const value = name === undefined ? "unreadable" : this.#declaration(node.parent.parent, [name, ...path]);
      return value === "absent" && node.initializer ? this.expression(node.initializer, path) : value;
    }
    if (ts.isParameter(node)) {
      const argument = this.#argument(node);
      const value = argument ? this.expression(argument, path) : "unreadable";
      return value === "absent" && path.length === 0 && node.initializer
        ? this.expression(node.initializer, path)
        : value;
    }
    const counted = this.#asJson && ts.isEnumMember(node) ? this.#checker.getConstantValue(node) : undefined;
    if (counted !== undefined && path.length === 0) return [JSON.stringify(counted)];
    const isConstant =
      ts.isEnumMember(node) ||
      (ts.isVariableDeclaration(node) && (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0);
    const json = ts.isSourceFile(node) && node.fileName.endsWith(".json") ? node.statements[0] : undefined;
    if (json && ts.isExpressionStatement(json)) return this.expression(json.expression, path);
    return isConstant && node.initializer ? this.expression(node.initializer, path) : "unreadable";
  }

  #object(node: ts.ObjectLiteralExpression, path: PropertyPath): Value {
    const [name, ...rest] = path;
    if (name === undefined) return "unreadable";
    for (const property of node.properties.toReversed()) {
      if (ts.isSpreadAssignment(property)) {
        const value = this.expression(property.expression, path);
        const type =
          value === "unreadable"
            ? this.#checker.getNonNullableType(this.#checker.getTypeAtLocation(property.expression))
            : undefined;
        const lacksIt =
          type && type.flags & ts.TypeFlags.Object && !type.getProperty(name) && !type.getStringIndexType();
        if (value !== "absent" && !lacksIt) return value;
      } else if (this.#name(property.name) === name) {
        const source = ts.isShorthandPropertyAssignment(property) ? property.name : valueOfMember(property);
        return source ? this.expression(source, rest) : "unreadable";
      }
    }
    return "absent";
  }

  #array({ elements }: ts.ArrayLiteralExpression, [index, ...rest]: PropertyPath): Value {
    if (index !== undefined) {
      const element = elements.some(ts.isSpreadElement) ? undefined : elements[Number(index)];
      return element ? this.expression(element, rest) : "unreadable";
    }
    const values = elements.map((element) =>
      this.expression(ts.isSpreadElement(element) ? element.expression : element, []),
    );
    return values.every((value) => typeof value !== "string") ? values.flat() : "unreadable";
  }

  /** The `name` in `name || "unknown"`, if its source is a text that is not empty. Its type alone may allow none. */
  #beforeFallback(node: ts.Expression): Value {
    const text = this.#text(node);
    const type = this.#checker.getNonNullableType(this.#checker.getTypeAtLocation(node));
    return text && type.flags & ts.TypeFlags.String ? [text] : "unreadable";
  }

  /** Evaluates `a ?? b` or `a || b`. Only the source of `a` counts, as its type does not tell whether it has a value. */
  #withFallback({ left, operatorToken, right }: ts.BinaryExpression, path: PropertyPath): Value {
    const outer = this.#ignoresTypes;
    this.#ignoresTypes = true;
    const value = this.expression(left, []);
    this.#ignoresTypes = outer;
    if (value === "unreadable") return value;
    const known: unknown = value === "absent" ? undefined : JSON.parse(value.join(""));
    const fallsBack = operatorToken.kind === ts.SyntaxKind.BarBarToken ? !known : known === undefined || known === null;
    return this.expression(fallsBack ? right : left, path);
  }

  #isMutated(symbol: ts.Symbol, path: PropertyPath): boolean {
    const files = [symbol, this.#self?.symbol].flatMap((each) => each?.valueDeclaration?.getSourceFile() ?? []);
    const mutation = this.#asJson ? mutationOf(this.#checker, symbol, path, new Set(files)) : undefined;
    this.mutation ??= mutation;
    return mutation !== undefined;
  }

  #string(text: string): Value {
    return [this.#asJson ? JSON.stringify(text) : text];
  }

  /** The two operands of a `+` as text, if it concatenates strings. */
  #sum({ left, right }: ts.BinaryExpression): (string | undefined)[] {
    const isText = (side: ts.Expression): boolean => typeof this.expression(side, []) !== "string";
    return isText(right) || isText(left) ? [this.#text(left), this.#text(right)] : [undefined];
  }

  /** One string, or a number as it would print. */
  #text(node: ts.Expression): string | undefined {
    const value = this.expression(node, []);
    if (typeof value !== "string" && this.#asJson)
      return /^[[{]/.test(value.join("")) ? undefined : String(JSON.parse(value.join("")));
    if (typeof value !== "string") return value.length === 1 ? value[0] : undefined;
    const type = this.#checker.getTypeAtLocation(node);
    return type.isNumberLiteral() ? String(type.value) : undefined;
  }

  #name(name: ts.PropertyName | ts.BindingName): string | undefined {
    return ts.isComputedPropertyName(name) ? this.#text(name.expression) : "text" in name ? name.text : undefined;
  }
}
