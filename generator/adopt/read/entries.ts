// From the entries as they are written to plain data, one for each key that counts.
import { ts } from "ts-morph";
import type { ProductDeclaration } from "../../scan/kinds/declaration.js";
import type { Program } from "../../scan/loading/program.js";
import { declaredSymbol } from "../../scan/source/internals.js";
import { placeOf, unwrapped } from "../../scan/source/symbols.js";
import { writtenText } from "../../scan/types/from-source.js";
import { groupBy } from "../../text/order.js";
import { withoutLayout } from "./argument-text.js";
import type { ChosenRegistry } from "./choose.js";
import type { Entry, HeldProduct, KeyEnum, Range } from "./registry.js";
import { wayOf } from "./way.js";
import { type WrittenEntry, enumMemberAt, keyText } from "./written.js";

const LABEL_LENGTH = 60;

export function entriesIn(
  program: Program,
  file: ts.SourceFile,
  { entries, resolved, reasons }: ChosenRegistry,
  productOf: (declaration: ProductDeclaration) => HeldProduct,
): Entry[] {
  const products = new Map(resolved.map(({ entry, product }) => [entry, product]));
  const all = entries.map((entry): Entry => {
    const key = keyText(program, entry.key);
    const shared = {
      key,
      label: key ?? writtenText(entry.node).slice(0, LABEL_LENGTH),
      place: placeOf(entry.node),
      ranges: rangesOf(entry, file),
    };
    const found = products.get(entry);
    if (!found) return { ...shared, reason: reasons.get(entry) ?? "" };
    if (key === undefined && entry.key !== undefined) return { ...shared, reason: "its key is no constant string" };
    const code = withoutLayout((entry.code ?? entry.values).map((node) => node.getText()).join(" "));
    return { ...shared, product: productOf(found.declaration), way: wayOf(program.checker, entry, found), code };
  });
  // A key keeps its first place, and takes its last value.
  return [...groupBy(all, (entry) => entry.key ?? entry).values()].map((same) => {
    const last = same.at(-1) ?? same[0];
    return same.length > 1 && last.product ? { ...last, way: { ...last.way, tie: "its key is there twice" } } : last;
  });
}

function rangesOf({ part, key, values: [value] }: WrittenEntry, file: ts.SourceFile): Entry["ranges"] {
  const rangeOf = (node: ts.Node): Range => ({ start: node.getStart(), end: node.end });
  if (part.getSourceFile() !== file) return undefined;
  return {
    part: rangeOf(part),
    key: typeof key === "object" ? rangeOf(key) : undefined,
    value: value && rangeOf(value),
  };
}

/** Undefined unless every constant key is a member of one enum. A numeric one is given as soon as any key is its member. */
export function keyEnumOf(program: Program, entries: readonly WrittenEntry[]): KeyEnum | undefined {
  const { checker } = program;
  const keys = entries.flatMap(({ key }) => (key !== undefined && keyText(program, key) !== undefined ? key : []));
  const members = keys.map((key) => (typeof key === "object" ? enumMemberAt(checker, key) : undefined));
  const first = members.find((member) => member && typeof checker.getConstantValue(member) === "number") ?? members[0];
  const written = keys[members.indexOf(first)];
  const access = typeof written === "object" ? unwrapped(written) : undefined;
  if (!first || !access || !ts.isPropertyAccessExpression(access)) return undefined;
  const values = first.parent.members.map((member) => checker.getConstantValue(member));
  const isNumeric = typeof checker.getConstantValue(first) === "number";
  const isWhole =
    members.every((member) => member?.parent === first.parent) &&
    new Set(values).size === values.length &&
    values.every((value) => typeof value === typeof values[0]);
  if (!isWhole && !isNumeric) return undefined;
  const names = first.parent.members.map((member, index) =>
    isNumeric ? (declaredSymbol(checker, member)?.name ?? "") : String(values[index]),
  );
  return { text: access.expression.getText(), isNumeric, keys: isWhole ? names : undefined };
}
