// Before:  if (name === "amazon") return new Amazon(config);
//          if (name === "ebay") return new Ebay(config);
// After:   if (isServiceName(name)) return serviceBuilders[name](config);
//
// The same goes for `else if` and `? :`. No link moves past other code, or past a link that tests more than the key.
// The key is evaluated no sooner than before.
import { ts } from "ts-morph";
import { pathText } from "../../../scan/shared.js";
import type { AdoptedEntry } from "../../propose/verdicts.js";
import { isConditionalLink } from "../../read/container.js";
import { type Link, chainStart, statementsAround } from "../../read/written.js";
import { givingStatement, guardsFor, keyOf, keysThatReach, linksToMove, withoutLinks } from "../branch.js";
import { type Code, joined } from "../code.js";
import { type Edit, gapAt, indentOf, insert, replace, startWithComments } from "../edits.js";
import type { FactoryCode } from "../factory-code.js";
import type { Rule } from "../rule.js";

export const ifsRule: Rule = (_file, entries, factory, safety) => {
  const replaced = linksToMove(entries, safety);
  const { node: host, subject } = replaced.at(-1) ?? {};
  if (!host || !isConditionalLink(host) || !subject) return [];
  const start = chainStart(host);
  // A test narrows only a name, so anything else is given one.
  const key = keyOf(subject, !/^[^.]/.test(pathText(subject)), factory);
  const startsWithKey = entries.byNode.get(start)?.every(({ testsKeyAlone }) => testsKeyAlone);
  if (key.declarations.length > 0 && !(startsWithKey && statementsAround(start).length > 0)) return [];
  const declared = insert(startWithComments(start), joined([...key.declarations, ""], gapAt(start)));
  const others = new Set(replaced.map(({ node }) => node).filter((node) => node !== host));
  return guardsFor(entries, replaced, key, keysThatReach(entries, replaced, host, safety), factory).map((guard) => ({
    edits: [
      declared,
      ...withoutLinks(others),
      ...inLink(host, guard, factory.value(replaced, key.name), replaced, factory),
    ],
    replaced,
    changed: host,
  }));
};

function inLink(link: Link, guard: Code, value: Code, replaced: readonly AdoptedEntry[], factory: FactoryCode): Edit[] {
  if (!ts.isIfStatement(link)) return [replace(link.condition, guard), replace(link.whenTrue, value)];
  const { style } = factory;
  const { thenStatement: body } = link;
  const statement = givingStatement(replaced, value, factory);
  const block = body.getText().includes("\n") ? style.block([statement], indentOf(link)) : style.braces(statement);
  return [replace(link.expression, guard), replace(body, ts.isBlock(body) ? block : statement)];
}
