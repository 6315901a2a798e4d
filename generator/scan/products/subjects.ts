import type { ts } from "ts-morph";
import { type Lineage, lineageOf } from "../heritage.js";
import type { Round } from "../program/loader.js";
import { type Candidate, candidatesIn } from "./candidates.js";
import { type Maker, classMaker, valueMaker } from "./maker.js";

/** A candidate with what is true of it for every factory. */
export interface Subject extends Candidate {
  readonly lineage: Lineage;
  /** Worked out on demand: the constructors of a class that implements no contract are never looked at. */
  maker(): Maker | undefined;
}

export function subjectsIn(round: Round, file: ts.SourceFile): Subject[] {
  return candidatesIn(round.checker, file).map((candidate) => {
    if (candidate.classSymbol) {
      const lineage = lineageOf(round.program, candidate.classSymbol);
      return { ...candidate, lineage, maker: () => classMaker(round, candidate, lineage) };
    }
    const maker = candidate.kind === "function" ? valueMaker(round, candidate) : undefined;
    return { ...candidate, lineage: maker?.lineage ?? { ancestors: [], unresolved: [] }, maker: () => maker };
  });
}
