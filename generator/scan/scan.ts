// The scan: from the config to plain data about each factory. It is the only stage that knows the compiler.
import type { ts } from "ts-morph";
import type { Config, FactoryConfig } from "../config/config.js";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import type { Inputs, Memo } from "../inputs/inputs.js";
import type { FactoryModel } from "../model.js";
import { groupBy } from "../order.js";
import { type Analysis, analyse } from "./analyse.js";
import { layOut, possibleOutputs } from "./jobs.js";
import { Loader, type Round, type Settled, programOptions } from "./program/loader.js";
import { Resolver } from "./program/resolver.js";
import { type Workspace, loadWorkspace } from "./project/workspace.js";
import { Survey, type SurveyMemory } from "./survey.js";

/** What one scan of a tsconfig leaves for the next. It only saves time: no result depends on it. */
interface WorkspaceMemory extends SurveyMemory {
  /** All that the memos depend on, apart from the files. */
  readonly key: string;
  readonly parsed: Memo<ts.SourceFile>;
  last: Pick<Settled<unknown>, "used" | "dom">;
}

export type ScanMemory = Map<string, WorkspaceMemory>;

export interface ScanOptions {
  readonly inputs: Inputs;
  readonly memory: ScanMemory;
  /** Load every file and follow every import, as `tsc` does. The result is the same, only slower. */
  readonly full: boolean;
}

export interface Scanned {
  /** A factory whose contract or project could not be read has no entry. */
  readonly models: ReadonlyMap<FactoryConfig, FactoryModel>;
  readonly diagnostics: readonly Diagnostic[];
}

export function scan({ root, factories }: Config, options: ScanOptions): Scanned {
  const models = new Map<FactoryConfig, FactoryModel>();
  const diagnostics: Diagnostic[] = [];
  const groups = groupBy(factories, ({ tsconfig }) => tsconfig);
  for (const [tsconfig, group] of groups) {
    const faults: Diagnostic[] = [];
    const workspace = loadWorkspace(tsconfig, options.inputs, faults);
    const readable = !hasErrors(faults) && !hasErrors(options.inputs.diagnostics);
    const analysis = readable ? scanWorkspace(tsconfig, workspace, group, root, options) : undefined;
    diagnostics.push(...faults, ...(analysis?.diagnostics ?? []));
    for (const [index, factory] of group.entries()) {
      const model = analysis?.models[index];
      if (model) models.set(factory, model);
    }
  }
  for (const tsconfig of options.memory.keys()) if (!groups.has(tsconfig)) options.memory.delete(tsconfig);
  return { models, diagnostics };
}

function scanWorkspace(
  tsconfig: string,
  workspace: Workspace,
  factories: readonly FactoryConfig[],
  root: string,
  options: ScanOptions,
): Analysis {
  const { inputs } = options;
  const contracts = [
    ...new Set(factories.flatMap(({ contract }) => (contract.module === undefined ? contract.names[0] : []))),
  ];
  const memory = memoryOf(options.memory, tsconfig, JSON.stringify([programOptions(workspace), contracts]));
  const outputs = possibleOutputs(factories, workspace, root);
  const resolver = new Resolver(workspace, outputs, inputs);
  const loader = new Loader({ workspace, resolver, inputs, outputs: new Set(outputs.keys()), memo: memory.parsed });
  const survey = new Survey(contracts, memory, inputs);
  const { jobs, everything, roots } = layOut(factories, { workspace, root, outputs, inputs, resolver, loader, survey });
  const work = (round: Round): Analysis => analyse(round, jobs, survey);
  const narrow = options.full
    ? undefined
    : loader.settle({ roots: [...roots, ...memory.last.used], eager: false, dom: memory.last.dom }, work);
  const settled =
    narrow && !narrow.doubted ? narrow : loader.settle({ roots: everything, eager: true, dom: true }, work);
  const { used, dom } = narrow ?? settled;
  memory.last = { used, dom };
  for (const memo of [memory.parsed, memory.sifted, memory.broken]) inputs.prune(memo);
  return settled.result;
}

function memoryOf(memory: ScanMemory, tsconfig: string, key: string): WorkspaceMemory {
  const known = memory.get(tsconfig);
  const kept =
    known?.key === key
      ? known
      : { key, parsed: new Map(), sifted: new Map(), broken: new Map(), last: { used: new Set<string>(), dom: false } };
  memory.set(tsconfig, kept);
  return kept;
}
