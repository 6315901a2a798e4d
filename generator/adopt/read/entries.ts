// From the entries as they are written to those that count, one for each key.
import { ts } from "ts-morph";
import type { Inputs } from "../../inputs/inputs.js";
import type { ProductDeclaration } from "../../scan/kinds/declaration.js";
import type { Program } from "../../scan/loading/program.js";
import { declaredSymbol } from "../../scan/source/internals.js";
import { hasModifier, nodesIn, placeOf, unwrapped } from "../../scan/source/symbols.js";
import { writtenText } from "../../scan/types/from-source.js";
import { groupBy } from "../../text/order.js";
import type { Safety } from "../safety/safety.js";
import type { ChosenRegistry } from "./choose.js";
import { handedOn } from "./form.js";
import { loadingReasons } from "./loading.js";
import type { Entry, EntryProduct, KeyEnum } from "./registry.js";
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
    const left =
      found.left ??
      loading.left ??
      (isOpen ? "its key is no constant string" : undefined) ??
      (isRenamed ? "it is exported under another name than its own" : undefined);
    const mayChange = typeof writtenKey === "object" && !safety.isConstant(writtenKey);
    const isElsewhere = node.getSourceFile() !== holder.getSourceFile();
    return {
      ...written,
      key,
      label: key ?? writtenText(shown).slice(0, LABEL_LENGTH),
      place: placeOf(shown),
      product: left === undefined && found.declaration ? productOf(found.declaration) : undefined,
      form: found,
      identity: (written.code ?? written.values).map((each) => identityOf(safety, each)).join(" "),
      left,
      custom: found.custom,
      stays:
        found.stays ??
        loading.stays ??
        (mayChange ? "its key may be another text at run time" : undefined) ??
        (hasTypedPlace(safety.checker, node) ? "the list's type asks for it in its place" : undefined) ??
        (isElsewhere ? "it is written in another file" : undefined),
    };
  });
  // A key keeps its first place, and takes its last value.
  return [...groupBy(all, (entry) => entry.key ?? entry).values()].map((same) => {
    const last = same.at(-1) ?? same[0];
    return same.length > 1 ? { ...last, stays: "its key is there twice" } : last;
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
  const parameters = ts.isSourceFile(code)
    ? []
    : nodesIn(code, ts.isParameter).filter(({ initializer }) => !initializer);
  return safety.identityOf(code, new Map(parameters.map((each, index) => [each, handedOn(index)])));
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
  return { name: access.expression, isNumeric, keys: isWhole ? names : undefined };
}
