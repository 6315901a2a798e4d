import { ts } from "ts-morph";
import { type Lineage, isClassBase } from "../types/heritage.js";

const SUPPRESSION = /@ts-(?:ignore|expect-error)\b/;

/**
 * True if the compiler may not accept the product as an implementer, though it reports nothing new in the project: a
 * class or member silences its own errors, or a base class is not installed. A check in the output would then be an
 * error that nobody could mend.
 */
export function mayNotConform({ ancestors, unresolved }: Lineage): boolean {
  const classes = ancestors.flatMap(({ symbol }) => symbol.declarations?.filter(ts.isClassLike) ?? []);
  return (
    unresolved.some(({ parent }) => ts.isExpressionWithTypeArguments(parent) && isClassBase(parent)) ||
    classes.some(silencesErrors)
  );
}

function silencesErrors(node: ts.ClassLikeDeclaration): boolean {
  const { text } = node.getSourceFile();
  if (!text.includes("@ts-")) return false;
  const heads = [
    text.slice(node.pos, node.members.pos),
    ...node.members.map((member) => text.slice(member.pos, member.name?.end ?? member.getStart())),
  ];
  return text.includes("@ts-nocheck") || heads.some((head) => SUPPRESSION.test(head));
}
