// What a rule is given, and what it gives. A rule that is not sure gives nothing.
import type { ts } from "ts-morph";
import type { AdoptedEntry } from "../propose/verdicts.js";
import type { Entry } from "../read/registry.js";
import type { Safety } from "../safety/safety.js";
import type { Edit } from "./edits.js";
import type { FactoryCode } from "./factory-code.js";

export interface Entries {
  /** The plain ones that one piece of code can stand for. One with several keys is there for each. */
  readonly replaceable: readonly AdoptedEntry[];
  /** Those of them that are in the rule's container. */
  readonly members: readonly AdoptedEntry[];
  /** Every key of the factory, in the registry's order. */
  readonly adopted: readonly AdoptedEntry[];
  /** Every entry, by its syntax. */
  readonly byNode: ReadonlyMap<ts.Node, readonly Entry[]>;
  /** True if they have to stay in their order. */
  readonly keepsOrder: boolean;
  readonly isEsModule: boolean;
}

export interface Rewrite {
  readonly edits: readonly Edit[];
  /** The entries that now come from the generated file. */
  readonly replaced: readonly AdoptedEntry[];
  /** The code that was changed. What it is the value of has to keep its type. */
  readonly changed: ts.Node;
  /** True if one call takes the place of all of that. */
  readonly isOneCall?: boolean;
}

/** Gives the ways to rewire a registry, the best first. The first that passes the checks is taken. */
export type Rule<Node = ts.Node> = (
  container: Node,
  entries: Entries,
  factory: FactoryCode,
  safety: Safety,
) => Rewrite[];
