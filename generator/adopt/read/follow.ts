// Follows an entry to its product, and notes on the way how it gives that. Only a few forms are known to do nothing else.
import { ts } from "ts-morph";
import {
  type ProductDeclaration,
  type ValueNode,
  declarationAt,
  declaredSymbol,
  deferredBy,
  describeClass,
  describeFunction,
  describeModule,
  describeValue,
  docCommentOf,
  functionValues,
  hasModifier,
  heldValue,
  isExportedConstant,
  isName,
  isStandard,
  isValueNode,
  nodesIn,
  passedThrough,
  pathText,
  statementOf,
  unwrapped,
} from "../../scan/shared.js";
import type { Safety } from "../safety/safety.js";
import {
  destructured,
  implementationOf,
  initializerOf,
  isExported,
  mainExportOf,
  productProperty,
} from "./declared.js";
import { type Argument, BARE, type Form, argumentAt, castsOf, isParameterAt } from "./form.js";
import { type Findings, type Reason, because } from "./reasons.js";
import { isLoad, rootOf, soleResultOf } from "./statements.js";
import { KEY_NAMES, type WrittenEntry, returnedBy } from "./written.js";

/** Where an entry leads. Without a declaration it is `unsupported`. */
export interface Followed extends Form, Findings {
  readonly declaration?: ProductDeclaration | undefined;
  /** The references that were followed to reach the declaration. */
  readonly names: readonly ts.Expression[];
}

type Parameters = readonly ts.ParameterDeclaration[];

const OBJECT: ts.TypeFlags = ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection | ts.TypeFlags.Any;
const MAX_STEPS = 200;

export function follow(safety: Safety, { values, code, shown, unsupported, custom, pinned }: WrittenEntry): Followed {
  if (unsupported) return { ...nowhere(), unsupported };
  const follower = new Follower(safety, shown.getSourceFile());
  const found = code ? follower.body(code, values, []) : follower.oneOf(values, []);
  return { ...found, custom: custom ?? found.custom, pinned: pinned ?? found.pinned };
}

function nowhere(code: Reason["code"] = "no-product", name = ""): Followed {
  return { ...BARE, names: [], unsupported: because(code, name) };
}

function reached(declaration: ProductDeclaration | undefined, form: Partial<Form> = {}): Followed {
  return declaration ? { ...BARE, names: [], declaration, ...form } : nowhere();
}

function asCustom(found: Followed, custom = because("own-code")): Followed {
  return { ...found, args: [], passesAll: false, custom };
}

/** Follows one entry. The number of steps is limited, because constants may refer to each other. */
class Follower {
  readonly #safety: Safety;
  readonly #checker: ts.TypeChecker;
  readonly #registryFile: ts.SourceFile;
  #steps = 0;

  constructor(safety: Safety, registryFile: ts.SourceFile) {
    this.#safety = safety;
    this.#checker = safety.checker;
    this.#registryFile = registryFile;
  }

  /** `values` are all that the code may give. */
  body(code: readonly ts.Statement[], values: readonly ts.Node[], parameters: Parameters): Followed {
    const result = soleResultOf(this.#checker, code);
    if (!result) {
      const checks = code.some((each) => nodesIn(each, ts.isThrowStatement).length > 0);
      return asCustom(this.oneOf(values, parameters), because(checks ? "own-check" : "own-code"));
    }
    const found = this.oneOf([result.value], parameters);
    const loads = [...new Set([...result.loads, ...found.loads])];
    return { ...found, target: result.target, loads, awaits: result.loads.length > 0 || found.awaits };
  }

  oneOf(nodes: readonly ts.Node[], parameters: Parameters): Followed {
    const [first, ...others] = nodes
      .filter((node) => !/^(?:undefined|null)$/.test(node.getText()))
      .map((node) => this.#value(node, parameters));
    if (!first?.declaration) return first ?? nowhere("no-value");
    const isOne = others.every((other) => other.declaration?.node === first.declaration?.node);
    if (!isOne) return nowhere("more-than-key");
    return nodes.length > 1 ? asCustom(first) : first;
  }

  #value(written: ts.Node, parameters: Parameters = []): Followed {
    if (++this.#steps > MAX_STEPS) return nowhere();
    const found = ts.isExpression(written) ? this.#expression(unwrapped(written), parameters) : this.#declared(written);
    return castsOf(written).length > 0 ? { ...found, casts: castsOf(written) } : found;
  }

  #expression(node: ts.Expression, parameters: Parameters): Followed {
    if (ts.isAwaitExpression(node)) return { ...this.#value(node.expression, parameters), awaits: true };
    if (ts.isConditionalExpression(node)) return this.oneOf([node.whenTrue, node.whenFalse], parameters);
    if (ts.isBinaryExpression(node) && /^(?:=|\?\?=?|\|\|=)$/.test(node.operatorToken.getText()))
      return asCustom(this.#value(node.right, parameters));
    if (ts.isFunctionLike(node) || ts.isClassExpression(node)) return this.#declared(node);
    if (ts.isObjectLiteralExpression(node)) return this.#record(node);
    if (isLoad(node)) return this.#loaded(node);
    if (ts.isNewExpression(node)) return this.#built(node, parameters);
    return ts.isCallExpression(node) ? this.#called(node, parameters) : this.#named(node);
  }

  #named(node: ts.Expression): Followed {
    if (node.kind === ts.SyntaxKind.ThisKeyword) return nowhere();
    const target = declarationAt(this.#checker, node);
    if (!target) return nowhere(isName(node) ? "not-resolved" : "no-product", node.getText());
    const found = this.#staticCreate(node) ?? this.#value(target);
    const root = rootOf(node);
    const isFixed = this.#safety.isFixed(node) && root !== undefined;
    return {
      ...(isFixed ? found : asCustom(found, because("replaceable", node.getText()))),
      names: [node, ...found.names],
      loads: isLoad(root) ? [root, ...found.loads] : found.loads,
      awaits: nodesIn(node, ts.isAwaitExpression).length > 0 || found.awaits,
    };
  }

  /** `Amazon.create` is the very function that the factory calls, if that is how the class is built. */
  #staticCreate(node: ts.Expression): Followed | undefined {
    if (!ts.isPropertyAccessExpression(node) || node.name.text !== "create") return undefined;
    const owner = this.#value(node.expression);
    const construction = owner.gives === "class" ? owner.declaration?.construction() : undefined;
    return construction?.kind === "create" ? { ...owner, ...builderForm(construction.promised) } : undefined;
  }

  #loaded(node: ts.CallExpression): Followed {
    const [specifier = node] = node.arguments;
    const module = this.#checker.getSymbolAtLocation(specifier);
    if (!module?.valueDeclaration) return nowhere("not-resolved", specifier.getText());
    const main = mainExportOf(this.#checker, module);
    const found = { ...this.#value(main ?? module.valueDeclaration), loads: [node] };
    return main ? asCustom(found, because("whole-module")) : found;
  }

  #record(node: ts.ObjectLiteralExpression): Followed {
    const holder = productProperty(this.#checker, node);
    const held = holder && this.#value(holder);
    if (!held?.declaration || held.declaration.kind === "value")
      return { ...nowhere("not-exported"), isRecord: !!held };
    const fields = node.properties.filter(({ name }) => !KEY_NAMES.includes(name?.getText() ?? ""));
    const custom = fields.length > 1 ? because("own-fields") : held.custom;
    return { ...held, isRecord: true, custom, pinned: because("record") };
  }

  #built(node: ts.NewExpression, parameters: Parameters): Followed {
    const found = this.#value(node.expression, parameters);
    if (found.declaration && (found.gives !== "class" || found.parameters)) return nowhere();
    const made = this.#instance(found, node, parameters);
    return rootOf(node.expression) && found.declaration?.construction()?.kind === "new" ? made : asCustom(made);
  }

  #instance(found: Followed, call: ts.NewExpression | ts.CallExpression, parameters: Parameters): Followed {
    const args = (call.arguments ?? []).map((each) => argumentAt(this.#safety, each, parameters));
    return { ...found, gives: "instance", args, casts: [], shared: !deferredBy(call) };
  }

  #called(node: ts.CallExpression, parameters: Parameters): Followed {
    const callee = unwrapped(node.expression);
    const [first, second] = node.arguments;
    if (first && ts.isPropertyAccessExpression(callee) && callee.name.text === "then") {
      const source = unwrapped(callee.expression);
      const isPlain = isLoad(source) && !second && (ts.isArrowFunction(first) || ts.isFunctionExpression(first));
      if (isPlain) return { ...this.#result(first.body, parameters), loads: [source] };
      return asCustom({ ...this.#value(first), parameters: undefined, loads: nodesIn(source, isLoad) });
    }
    const passed = pathText(callee) === "Promise.resolve" ? first : passedThrough(this.#checker, node);
    if (passed) return asCustom(this.#value(passed, parameters));
    const named = this.#classNamedBy(node, parameters);
    const builder = named?.custom === undefined && named ? undefined : this.#value(callee, parameters);
    if (builder?.declaration && builder.parameters && !(named && builder.declaration.kind === "function"))
      return this.#through(builder, this.#instance(builder, node, parameters));
    return named ?? nowhere("call-result");
  }

  /** Such as `Amazon.create()` or `container.get(Amazon)`: the call names the class that it gives. */
  #classNamedBy(node: ts.CallExpression, parameters: Parameters): Followed | undefined {
    const checker = this.#checker;
    const callee = unwrapped(node.expression);
    const made = checker.getAwaitedType(checker.getTypeAtLocation(node))?.getSymbol()?.valueDeclaration;
    const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
    const name = [...node.arguments, receiver].find((each) => each && made && declarationAt(checker, each) === made);
    if (!name || !made || !ts.isClassLike(made)) return undefined;
    const found = this.#instance(this.#value(name), node, parameters);
    const isCreate = name === receiver && pathText(callee).endsWith(".create");
    return isCreate && found.declaration?.construction()?.kind === "create"
      ? found
      : asCustom(found, because("from-container", callee.getText()));
  }

  /** A call of a function that gives the product. Each argument has to reach the product as it is, or be harmless. */
  #through(builder: Followed, call: Followed): Followed {
    const made = { ...call, gives: builder.gives, parameters: undefined, passesAll: false, isAsync: false };
    if (builder.custom !== undefined) return { ...made, args: [] };
    if (builder.isAsync && builder.declaration?.kind !== "function" && builder.loads.length === 0)
      return asCustom(made);
    if (builder.passesAll) return made;
    const picked = builder.args.map((each) => call.args.find((_, index) => isParameterAt(each, index)));
    const isReached = (each: Argument | undefined): each is Argument => each !== undefined;
    const isInOrder = call.args.length === picked.length && call.args.every((each, index) => picked[index] === each);
    const isFree = ({ node }: Argument): boolean => this.#safety.isHarmless(node) && this.#safety.mayRepeat(node);
    return picked.every(isReached) && (isInOrder || call.args.every(isFree))
      ? { ...made, args: picked }
      : asCustom(made, because("own-arguments"));
  }

  #declared(node: ts.Node): Followed {
    const checker = this.#checker;
    if (ts.isSourceFile(node)) return reached(describeModule(checker, node));
    if (ts.isClassLike(node)) return reached(describeClass(checker, node), { gives: "class" });
    const isCallable = ts.isFunctionDeclaration(node) || isValueNode(node);
    const tagged = isCallable && docCommentOf(node).keys ? this.#asProduct(node) : undefined;
    if (tagged?.declaration) return tagged;
    if (ts.isFunctionLike(node)) return this.#orItself(node, this.#function(implementationOf(checker, node)));
    if (ts.isShorthandPropertyAssignment(node)) return this.#value(node.name);
    if (isValueNode(node) && isExportedConstant(checker, node)) return this.#exported(node);
    const held = ts.isBindingElement(node) ? destructured(checker, node) : (heldValue(node) ?? initializerOf(node));
    const found = held ? this.#value(held) : nowhere();
    const loads = ts.isBindingElement(node) ? [...nodesIn(statementOf(node), isLoad), ...found.loads] : found.loads;
    const isInstance = found.gives === "instance" && !found.parameters;
    return { ...found, loads, pinned: isInstance ? because("named-instance") : found.pinned };
  }

  /** An exported constant is a value, unless it only names or makes a product. One in the registry's own file is none. */
  #exported(node: ValueNode): Followed {
    const checker = this.#checker;
    const held = heldValue(node);
    const isMadeHere = held && ts.isNewExpression(held) && node.getSourceFile() === this.#registryFile;
    const leadsOn = held && (isName(held) || ts.isClassLike(held) || ts.isFunctionLike(held) || isMadeHere);
    const further = leadsOn ? this.#value(held) : undefined;
    if (held && further?.declaration && (further.declaration.kind === "class" || isName(held))) {
      if (isMadeHere) return { ...further, pinned: because("named-instance") };
      return ts.isFunctionLike(held) ? this.#orItself(node, further) : further;
    }
    const value = describeValue(checker, node);
    const type = value.construction()?.type;
    if (type?.getConstructSignatures().length) return reached(describeFunction(checker, node), { gives: "class" });
    const isObject = type && type.flags & OBJECT;
    const isList = type && checker.isArrayLikeType(type) && !(type.flags & ts.TypeFlags.Any);
    return isObject && !isList && !(held && ts.isLiteralExpression(held)) ? reached(value) : nowhere();
  }

  /** An exported function that does work of its own is the product, in the place of what it `gives`. */
  #orItself(node: ts.Node, gives: Followed): Followed {
    const checker = this.#checker;
    const isOwnWork =
      !isExported(checker, gives.declaration?.exported) ||
      (node.getSourceFile() !== this.#registryFile && (gives.custom !== undefined || !onlyForwards(gives)));
    const canBe =
      (ts.isFunctionDeclaration(node) || isValueNode(node)) && isExported(checker, declaredSymbol(checker, node));
    const itself = isOwnWork && canBe ? this.#asProduct(node) : undefined;
    return itself?.declaration ? itself : gives;
  }

  /** A function that is the product is the entry's builder too. */
  #asProduct(node: ts.Node): Followed {
    const declaration = describeFunction(this.#checker, node);
    const construction = declaration.construction();
    const result = construction?.type;
    const buildsNothing = result && (!(result.flags & OBJECT) || result.getSymbol()?.declarations?.every(isStandard));
    if (construction?.kind === "function" && !(buildsNothing && ts.isFunctionDeclaration(node)))
      return reached(declaration, builderForm(construction.promised));
    // One that builds nothing may fit the contract itself, as a handler does.
    const all = ts.isFunctionDeclaration(node)
      ? functionValues(this.#checker, node.getSourceFile(), ["functions"])
      : [];
    return reached(all.find((each) => each.original === node));
  }

  #function(node: ts.FunctionLikeDeclaration): Followed {
    const { body, parameters } = node;
    const found = body ? this.#result(body, parameters) : nowhere();
    const staysOutside = ({ node: argument }: Argument): boolean =>
      ts.isArrowFunction(node) || this.#safety.meansTheSameAt(argument, node, parameters);
    const isOwn =
      !parameters.every((each, index) => isPlainParameter(each, index, found.args)) ||
      !found.args.every(staysOutside) ||
      [found.parameters, found.target, node.asteriskToken].some(Boolean) ||
      ts.isGetAccessor(node);
    if (isOwn) return { ...asCustom(found, found.custom), parameters };
    const [only, ...more] = found.args;
    const rest = parameters.find(({ dotDotDotToken }) => dotDotDotToken);
    const spread = only && more.length === 0 && ts.isSpreadElement(only.node) ? only.node.expression : undefined;
    const passesAll = !!spread && rest === parameters[0] && declarationAt(this.#checker, unwrapped(spread)) === rest;
    if (rest && !passesAll) return { ...asCustom(found), parameters };
    const isAsync = hasModifier(node, ts.ModifierFlags.Async);
    return { ...found, parameters, passesAll, args: passesAll ? [] : found.args, isAsync };
  }

  #result(body: ts.ConciseBody, parameters: Parameters): Followed {
    return ts.isBlock(body)
      ? this.body(body.statements, returnedBy(body.statements), parameters)
      : this.oneOf([body], parameters);
  }
}

function builderForm(isAsync: boolean): Partial<Form> {
  return { gives: "instance", parameters: [], passesAll: true, isAsync };
}

/** True for a function that only forwards its own parameters to its product. */
function onlyForwards({ args, parameters = [] }: Form): boolean {
  return args.every((each) => parameters.some((_, index) => isParameterAt(each, index)));
}

/** False for a parameter with a default value, and for a destructuring that is nested or has elements that no argument uses. */
function isPlainParameter(
  { name, initializer }: ts.ParameterDeclaration,
  index: number,
  args: readonly Argument[],
): boolean {
  if (initializer !== undefined || ts.isIdentifier(name)) return initializer === undefined;
  const isFlat = (each: ts.BindingElement): boolean =>
    !each.initializer && !each.dotDotDotToken && ts.isIdentifier(each.name);
  const isUsed = (each: ts.BindingElement): boolean =>
    args.some(({ parameter }) => parameter?.index === index && parameter.element === each);
  return (
    ts.isObjectBindingPattern(name) &&
    name.elements.length > 0 &&
    name.elements.every((each) => isFlat(each) && isUsed(each))
  );
}
