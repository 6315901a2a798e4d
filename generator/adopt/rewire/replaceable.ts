// Which plain entries can give way to the generated file. One piece of code stands for them all, so they have to be alike.
import type { FactoryConfig } from "../../config/config.js";
import { groupBy } from "../../text/order.js";
import type { AdoptedEntry } from "../propose/verdicts.js";
import { commentsIn, isNotice } from "../read/comments.js";
import { type Argument, isParameterAt } from "../read/form.js";
import { type Reason, because } from "../read/reasons.js";
import type { KeyEnum } from "../read/registry.js";
import type { Safety } from "../safety/safety.js";
import { extentOf } from "./edits.js";
import { largest } from "./entries.js";

/** `pinned` has, by key, the reason why each other entry cannot be replaced. */
export function replaceableEntries(
  adopted: readonly AdoptedEntry[],
  keyEnum: KeyEnum | undefined,
  { lazy }: Pick<FactoryConfig, "lazy">,
  safety: Safety,
): { replaceable: AdoptedEntry[]; pinned: Map<string, Reason> } {
  const pinned = new Map<string, Reason>();
  let replaceable = [...adopted];
  const pin = (reasonOf: (entry: AdoptedEntry) => Reason | false | undefined): void => {
    for (const entry of replaceable) {
      const reason = reasonOf(entry);
      if (reason) pinned.set(entry.key, reason);
    }
    replaceable = replaceable.filter(({ key }) => !pinned.has(key));
  };
  const areClasses = adopted.every(({ product }) => product.kind === "class");
  pin((entry) => entry.kind === "custom" && entry.reason);
  pin((entry) => entry.pinned ?? commentReason(entry) ?? timingReason(entry, lazy, safety));
  pin(({ form }) => form.gives === "class" && !areClasses && because("not-all-classes"));
  pin(() => keyEnum?.isNumeric && !keyEnum.keys && because("one-way-enum", keyEnum.name.getText()));
  pin(
    ({ form, node }) =>
      !form.args.every((each) => safety.meansTheSameAt(each.node, node, form.parameters)) && because("shadowed-name"),
  );

  const hasBuilders = replaceable.some(({ form }) => form.passesAll);
  const alike = largest(replaceable, (entry) => mannerOf(entry, hasBuilders && isBuilder(entry, lazy), safety));
  pin((entry) => !alike.includes(entry) && because("other-form"));
  pin((entry) => entry.form.passesAll && !isBuilder(entry, lazy) && because("promise-mismatch"));

  // All get the arguments of one of them. A parameter that is taken apart may throw, as any other access may.
  const suits = (args: readonly Argument[], { form, subject }: AdoptedEntry): boolean =>
    form.passesAll ||
    (form.args.length <= args.length &&
      args
        .slice(form.args.length)
        .every(({ node, parameter }) => !parameter?.element && safety.isHarmless(node, subject)));
  const lists = [...groupBy(replaceable, ({ form }) => form.args.length).values()].map(([{ form }]) => form.args);
  const [shared = []] = lists
    .map((args) => [args, replaceable.filter((entry) => suits(args, entry)).length] as const)
    .sort(([a, countA], [b, countB]) => countB - countA || b.length - a.length)
    .map(([args]) => args);
  pin((entry) => !suits(shared, entry) && because("unsafe-arguments"));
  return { replaceable, pinned };
}

/** True if the generated builder is this entry's function: it takes the same arguments, and forwards no others. */
export function isBuilder({ form, product }: AdoptedEntry, lazy: boolean): boolean {
  const forwards = form.args.every(isParameterAt) && form.args.length === product.arity;
  return (
    !!form.parameters &&
    form.gives !== "class" &&
    (form.passesAll || forwards) &&
    (form.isAsync || form.loads.length > 0) === lazy
  );
}

function commentReason({ node }: AdoptedEntry): Reason | undefined {
  const { text } = node.getSourceFile();
  const { start } = extentOf(node);
  const comments = commentsIn(node).flatMap(({ pos, end }) => (pos < start ? [] : text.slice(pos, end)));
  if (comments.some((each) => /@ts-(?:ignore|expect-error)/.test(each))) return because("silenced-error");
  return comments.some(isNotice) ? because("foreign-comment") : undefined;
}

function timingReason({ form, product }: AdoptedEntry, lazy: boolean, safety: Safety): Reason | undefined {
  const { loads, awaits, isAsync, parameters, args } = form;
  if (!lazy) return loads.length > 0 ? because("loads-later") : undefined;
  if (loads.length === 0 && !(product.promised && (awaits || (isAsync && parameters))))
    return because("promise-mismatch");
  const maySee = args.some(({ node }) => !safety.isHarmless(node) || !safety.mayRepeat(node, loads));
  return loads.length > 0 && maySee ? because("unsafe-arguments") : undefined;
}

function mannerOf({ form }: AdoptedEntry, isBuilderItself: boolean, safety: Safety): string {
  const { gives, parameters, isAsync, loads, awaits, target } = form;
  const timing = parameters ? isAsync || loads.length > 0 : awaits;
  return JSON.stringify([
    gives === "class",
    !!parameters,
    isBuilderItself,
    timing,
    target && safety.identityOf(target),
  ]);
}
