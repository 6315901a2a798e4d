// What a product says of itself: its summary, and the fields of the option `info`.
import { ts } from "ts-morph";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import type { Product } from "../../model/model.js";
import { plainText } from "../../text/tags.js";
import type { ProductDeclaration } from "../kinds/declaration.js";
import type { Program } from "../loading/program.js";
import { leafOf } from "../shapes/leaves.js";
import { docCommentOf } from "../source/doc-comment.js";
import { finalSymbol, placeOf } from "../source/symbols.js";
import { Evaluator } from "./constants.js";
import { read } from "./keys.js";
import { type ProductNames, nameAt } from "./names.js";

const INHERIT_DOC = /\{@inheritDoc\s*([^\s}]*)\s*\}/i;

/** `fields` has the source of each. One that is declared and cannot be read is added to `errors`. */
export function infoOf(
  program: Program,
  declaration: ProductDeclaration,
  names: ProductNames,
  fields: Readonly<Record<string, string>>,
  errors: Diagnostic[],
): Product["info"] {
  return Object.entries(fields).map(([name, from]) => {
    const tag = /^tag +@?(.*)/.exec(from)?.[1];
    const text = tag === undefined ? nameAt(from, names) : declaration.doc.tags.get(tag);
    if (text !== undefined || tag !== undefined)
      return { name, json: text === undefined ? undefined : JSON.stringify(plainText(text)) };
    const evaluator = new Evaluator(program, declaration.classSymbol, true);
    const { value = "absent", own, inherited } = read(program, declaration, from, evaluator) ?? {};
    const source = own ?? inherited;
    if (value === "unreadable" && source) {
      const { cause, fix } = whyUnreadable(program.checker, source, evaluator.mutation);
      const message = `cannot read "${name}" of ${declaration.name} from "${from}": ${cause}`;
      errors.push(error("unreadable-info", placeOf(evaluator.mutation ?? source), message, fix));
    }
    return { name, json: typeof value === "string" ? undefined : value[0] };
  });
}

function whyUnreadable(
  checker: ts.TypeChecker,
  source: ts.Node,
  mutation: ts.Node | undefined,
): { cause: string; fix: string } {
  if (mutation)
    return { cause: "this changes it after its declaration", fix: "give it its whole value where it is declared" };
  const leaf = leafOf(checker, checker.getNonNullableType(checker.getTypeAtLocation(source)));
  const isInstance = leaf?.kind === "date" || leaf?.kind === "url";
  const what =
    leaf?.kind === "opaque" && leaf.cause === "no-json"
      ? leaf.what
      : isInstance
        ? `a ${leaf.kind === "url" ? "URL" : "Date"}`
        : undefined;
  return what === undefined
    ? { cause: "only running it would tell its value", fix: "make it a constant that JSON can hold" }
    : {
        cause: `it is ${what}, which JSON cannot hold`,
        fix: 'make it a string, a number or other plain data, or take it out of "info"',
      };
}

/** The summary of a product. One with `@inheritDoc` has that of the type which the tag names, or else of its nearest base. */
export function summaryOf(checker: ts.TypeChecker, { doc, node, lineage }: ProductDeclaration): string {
  const [tag, target] = INHERIT_DOC.exec(doc.summary) ?? [];
  if (tag === undefined && (doc.summary !== "" || !(doc.tags.has("inheritDoc") || doc.tags.has("inheritdoc"))))
    return doc.summary;
  const named = target
    ? checker.resolveName(target, node, ts.SymbolFlags.Type | ts.SymbolFlags.Value, false)
    : undefined;
  const sources = target ? [finalSymbol(checker, named)] : lineage.ancestors.map(({ symbol }) => symbol);
  const summaries = sources.map((symbol) => docCommentOf(...(symbol?.declarations ?? [])).summary);
  const inherited = summaries.find((text) => text !== "" && !INHERIT_DOC.test(text)) ?? "";
  return tag === undefined ? inherited : doc.summary.replace(tag, () => inherited).trim();
}
