// Which plain entries can give way to the generated file. One piece of code stands for them all, so they have to be alike.
import type { FactoryConfig } from "../../config/config.js";
import { groupBy } from "../../text/order.js";
import type { TakenEntry } from "../propose/verdicts.js";
import { commentsIn, isNotice } from "../read/comments.js";
import { type Argument, handedOn } from "../read/form.js";
import type { KeyEnum } from "../read/registry.js";
import type { Safety } from "../safety/safety.js";
import { extentOf } from "./edits.js";
import { largest } from "./rule.js";

/** `stays` has, by key, why any other entry cannot go. */
export function goingEntries(
  taken: readonly TakenEntry[],
  keyEnum: KeyEnum | undefined,
  { lazy }: Pick<FactoryConfig, "lazy">,
  safety: Safety,
): { going: TakenEntry[]; stays: Map<string, string> } {
  const stays = new Map<string, string>();
  let going = [...taken];
  const keepBack = (reasonOf: (entry: TakenEntry) => string | false | undefined): void => {
    for (const entry of going) {
      const reason = reasonOf(entry);
      if (reason) stays.set(entry.key, reason);
    }
    going = going.filter(({ key }) => !stays.has(key));
  };
  const areClasses = taken.every(({ product }) => product.kind === "class");
  keepBack((entry) => entry.custom ?? entry.stays ?? commentReason(entry) ?? timingReason(entry, lazy, safety));
  keepBack(({ form }) => form.gives === "class" && !areClasses && "it gives a class, and not every product is one");
  keepBack(
    () => keyEnum?.isNumeric && !keyEnum.keys && `${keyEnum.name.getText()} may not lead from a number back to its key`,
  );
  keepBack(
    ({ form, node }) =>
      !form.args.every((each) => safety.meansTheSameAt(each.node, node, form.parameters)) &&
      "its arguments have names that mean something else in the registry",
  );

  const hasBuilders = going.some(({ form }) => form.passesAll);
  const alike = largest(going, (entry) => mannerOf(entry, hasBuilders && isBuilder(entry, lazy), safety));
  keepBack((entry) => !alike.includes(entry) && "it gives its product in another form than the others");
  keepBack(
    (entry) => entry.form.passesAll && !isBuilder(entry, lazy) && "it gives a promise where the factory would not",
  );

  // All get the arguments of one of them. A parameter that is taken apart may throw, as any other access may.
  const suits = (args: readonly Argument[], { form, subject }: TakenEntry): boolean =>
    form.passesAll ||
    (form.args.length <= args.length &&
      args
        .slice(form.args.length)
        .every(({ node, identity }) => !/^parameter \d+ /.test(identity) && safety.isHarmless(node, subject)));
  const lists = [...groupBy(going, ({ form }) => form.args.length).values()].map(([{ form }]) => form.args);
  const [shared = []] = lists
    .map((args) => [args, going.filter((entry) => suits(args, entry)).length] as const)
    .sort(([a, countA], [b, countB]) => countB - countA || b.length - a.length)
    .map(([args]) => args);
  keepBack(
    (entry) =>
      !suits(shared, entry) &&
      "it and the others would share arguments that only some have, and that may throw or have an effect",
  );
  return { going, stays };
}

/** True if the generated builder is this entry's function: it takes the same arguments, and hands on no more. */
export function isBuilder({ form, product }: TakenEntry, lazy: boolean): boolean {
  const handsOn =
    form.args.every(({ identity }, index) => identity === handedOn(index)) && form.args.length === product.arity;
  return (
    !!form.parameters &&
    form.gives !== "class" &&
    (form.passesAll || handsOn) &&
    (form.isAsync || form.loads.length > 0) === lazy
  );
}

function commentReason({ node }: TakenEntry): string | undefined {
  const { text } = node.getSourceFile();
  const { start } = extentOf(node);
  const comments = commentsIn(node).flatMap(({ pos, end }) => (pos < start ? [] : text.slice(pos, end)));
  if (comments.some((each) => /@ts-(?:ignore|expect-error)/.test(each))) return "it silences an error of the compiler";
  return comments.some(isNotice) ? "it has a comment that is not its own" : undefined;
}

function timingReason({ form, product }: TakenEntry, lazy: boolean, safety: Safety): string | undefined {
  const { loads, awaits, isAsync, parameters, args } = form;
  if (!lazy) return loads.length > 0 ? "it loads its product only when it is asked for" : undefined;
  if (loads.length === 0 && !(product.promised && (awaits || (isAsync && parameters))))
    return "it gives its product at once, and the factory gives promises";
  const maySee = args.some(({ node }) => !safety.isHarmless(node) || !safety.mayRepeat(node, loads));
  return loads.length > 0 && maySee ? "its arguments would be worked out before its module has loaded" : undefined;
}

function mannerOf({ form }: TakenEntry, isBuilderItself: boolean, safety: Safety): string {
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
