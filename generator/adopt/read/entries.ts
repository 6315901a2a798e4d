// From the entries as they are written to those that count, one for each key.
import { ts } from "ts-morph";
import type { Inputs } from "../../inputs/inputs.js";
import {
  type ProductDeclaration,
  type Program,
  declaredSymbol,
  hasModifier,
  nodesIn,
  placeOf,
  unwrapped,
  writtenText,
} from "../../scan/shared.js";
import { groupBy } from "../../text/order.js";
import type { Safety } from "../safety/safety.js";
import type { ChosenRegistry } from "./choose.js";
import { containerOf } from "./container.js";
import { loadingReasons } from "./loading.js";
import { because } from "./reasons.js";
import type { Entry, EntryProduct, EntryState, KeyEnum } from "./registry.js";
import { type WrittenEntry, enumMemberAt, keyText } from "./written.js";

const LABEL_LENGTH = 60;

export function entriesIn(
  program: Program,
  safety: Safety,
  { followed, holder }: ChosenRegistry,
  productOf: (declaration: ProductDeclaration) => EntryProduct | undefined,
  inputs: Inputs,
): Entry[] {
  const all = [...followed].map(([written, found]): Entry => {
    const { writtenKey, shown, node } = written;
    const key = keyText(program, writtenKey);
    const loading = loadingReasons(safety.checker, written, found, inputs);
    const isOpen = key === undefined && writtenKey !== undefined;
    const isRenamed = ts.isSourceFile(holder) && found.declaration?.name !== key;
    const unsupported =
      found.unsupported ??
      loading.unsupported ??
      (isOpen ? because("dynamic-key") : undefined) ??
      (isRenamed ? because("renamed") : undefined);
    const product = !unsupported && found.declaration ? productOf(found.declaration) : undefined;
    const state: EntryState = product
      ? { product, ...(found.custom ? { kind: "custom", reason: found.custom } : { kind: "plain" }) }
      : { kind: "unsupported", reason: unsupported ?? because("no-product") };
    const mayChange = typeof writtenKey === "object" && !safety.isConstant(writtenKey);
    const isElsewhere = node.getSourceFile() !== holder.getSourceFile();
    return {
      ...written,
      key,
      label: key ?? writtenText(shown).slice(0, LABEL_LENGTH),
      place: placeOf(shown),
      ...state,
      container: containerOf(written),
      form: found,
      identity: (written.code ?? written.values).map((each) => identityOf(safety, each)).join(" "),
      pinned:
        found.pinned ??
        loading.pinned ??
        (mayChange ? because("changing-key") : undefined) ??
        (hasTypedPlace(safety.checker, node) ? because("typed-place") : undefined) ??
        (isElsewhere ? because("other-file") : undefined),
    };
  });
  // A key keeps its first place, and takes its last value.
  return [...groupBy(all, (entry) => entry.key ?? entry).values()].map((same) => {
    const last = same.at(-1) ?? same[0];
    return same.length > 1 ? { ...last, pinned: because("repeated-key") } : last;
  });
}

/** True for the last item of a list of the type `[...Service[], Fallback]`, and the like. */
function hasTypedPlace(checker: ts.TypeChecker, node: ts.Node): boolean {
  const { parent: list } = node;
  if (!ts.isArrayLiteralExpression(list)) return false;
  const type = checker.getContextualType(list);
  const flags = type && checker.isTupleType(type) ? (type as ts.TupleTypeReference).target.elementFlags : [];
  const [rest, at] = [flags.indexOf(ts.ElementFlags.Rest), list.elements.indexOf(node as ts.Expression)];
  return rest >= 0 && (at < rest || list.elements.length - at < flags.length - rest);
}

/** What the parameters of its functions are called makes no difference. */
function identityOf(safety: Safety, code: ts.Node): string {
  const parameters: ts.Node[] = ts.isSourceFile(code)
    ? []
    : nodesIn(code, ts.isParameter).filter(({ initializer }) => !initializer);
  return safety.identityOf(code, (each) => (parameters.includes(each) ? parameters.indexOf(each) : undefined));
}

/** Undefined unless every constant key is a member of one enum. A numeric one is given as soon as any key is its member. */
export function keyEnumOf(program: Program, entries: readonly WrittenEntry[]): KeyEnum | undefined {
  const { checker } = program;
  const keys = entries.flatMap(({ writtenKey: key }) =>
    key !== undefined && keyText(program, key) !== undefined ? key : [],
  );
  const members = keys.map((key) => (typeof key === "object" ? enumMemberAt(checker, key) : undefined));
  const first = members.find((member) => member && typeof checker.getConstantValue(member) === "number") ?? members[0];
  const written = keys[members.indexOf(first)];
  const access = typeof written === "object" ? unwrapped(written) : undefined;
  if (!first || !access || !ts.isPropertyAccessExpression(access)) return undefined;
  const declared = first.parent;
  const values = declared.members.map((member) => checker.getConstantValue(member));
  const isNumeric = typeof checker.getConstantValue(first) === "number";
  // Only the compiler's own enum is known to have an object with just these members, which leads both ways.
  const hasObject =
    !declared.getSourceFile().isDeclarationFile &&
    !hasModifier(declared, ts.ModifierFlags.Ambient | ts.ModifierFlags.Const) &&
    declaredSymbol(checker, declared)?.declarations?.length === 1;
  const isWhole =
    hasObject &&
    members.every((member) => member?.parent === declared) &&
    new Set(values).size === values.length &&
    values.every((value) => typeof value === typeof values[0]);
  if (!isWhole && !isNumeric) return undefined;
  const names = declared.members.map((member, index) =>
    isNumeric ? (declaredSymbol(checker, member)?.name ?? "") : String(values[index]),
  );
  return {
    name: access.expression,
    symbol: declaredSymbol(checker, declared),
    isNumeric,
    keys: isWhole ? names : undefined,
  };
}
