// The scan: from the config to plain data about each factory. It is the only stage that knows the compiler.
import { type Config, type FactoryConfig, selecting } from "../config/config.js";
import { OPTIONS } from "../config/options.js";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import type { FactoryModel } from "../model/model.js";
import { groupBy } from "../text/order.js";
import { NO_USAGE, type UsageOf, hasUsedExports } from "./exports.js";
import { type ScannedFactories, scanFactories } from "./factories.js";
import { Loader, type LoaderMemory } from "./loading/loader.js";
import type { Program } from "./loading/program.js";
import type { ProgramFiles } from "./loading/selection.js";
import { type FactoryLayout, layOut, projectFiles } from "./project/layout.js";
import { possibleOutputs } from "./project/outputs.js";
import { Resolver } from "./project/resolver.js";
import type { Project } from "./project/tsconfig.js";
import { type Workspace, loadWorkspace, programOptions } from "./project/workspace.js";
import { generatedTypes } from "./shapes/generated-types.js";
import { withVersionAdvice } from "./syntax-errors.js";
import { type Usage, usageOf } from "./usage/usage.js";

/** By tsconfig. */
export type ScanMemory = Map<string, LoaderMemory>;

export interface ScanOptions {
  readonly inputs: Inputs;
  readonly memory: ScanMemory;
  /** Load every file and follow every import, as `tsc` does. The result is the same, only slower. */
  readonly full: boolean;
  /** Also read what the schemas need. */
  readonly withShapes: boolean;
}

/** `generated` are the files among the sources that factorygen has written, perhaps for a factory that is gone. */
export function scan(
  { root, factories }: Config,
  { inputs, memory, full, withShapes }: ScanOptions,
): ScannedFactories & { generated: string[] } {
  const generated: string[] = [];
  const models = new Map<FactoryConfig, FactoryModel>();
  const diagnostics: Diagnostic[] = [];
  if (factories.some(hasUsedExports)) inputs.keepTexts();
  const groups = groupBy(factories, ({ tsconfig }) => tsconfig);
  for (const [tsconfig, group] of groups) {
    const faults: Diagnostic[] = [];
    const workspace = loadWorkspace(tsconfig, inputs, faults);
    diagnostics.push(...faults);
    if (hasErrors(faults) || hasErrors(inputs.diagnostics)) continue;
    const { loader, resolver, layouts, files } = openWorkspace(workspace, group, root, inputs, memory.get(tsconfig));
    memory.set(tsconfig, loader.memory);
    // The work on a program is repeated, and the imports of the package are searched only once.
    const usages = new Map<string, Usage>();
    const usageIn =
      (project: Project): UsageOf =>
      (file, offered) => {
        if (!usages.has(file)) usages.set(file, usageOf(file, offered, project, resolver, inputs));
        return usages.get(file) ?? NO_USAGE;
      };
    const scanned = scanTwice(loader, files, full, (program) =>
      scanFactories(program, layouts, resolver, withShapes, usageIn),
    );
    generated.push(...loader.generated);
    diagnostics.push(...scanned.diagnostics.map((each) => withVersionAdvice(each, workspace.main.typeScript)));
    for (const [factory, model] of scanned.models) {
      const isEmpty = model.products.length === 0 && !factory.allowEmpty && !hasErrors(scanned.diagnostics);
      models.set(factory, isEmpty ? { ...model, otherKind: otherKind(workspace, factory, root, inputs) } : model);
    }
  }
  for (const tsconfig of memory.keys()) if (!groups.has(tsconfig)) memory.delete(tsconfig);
  return { models, diagnostics, generated };
}

/**
 * Schemas follow types as they are written. The checker does not know those if they name a generated type, or if it
 * forgets `null` and `undefined`. Then their shapes come from a second program, which has both.
 */
function scanTwice(
  loader: Loader,
  files: ProgramFiles,
  full: boolean,
  work: (program: Program) => ScannedFactories,
): ScannedFactories {
  const { scanned, usesOutput } = loader.run(
    files,
    (program) => {
      const result = work(program);
      return { scanned: result, usesOutput: [...result.models.values()].some(({ output }) => program.mayUse(output)) };
    },
    full,
  );
  const models = [...scanned.models];
  if (!models.some(([, { shapes }]) => shapes && (usesOutput || !shapes.strictNulls))) return scanned;
  const outputs = new Map(models.map(([factory, model]) => [model.output, generatedTypes(model, factory)]));
  const again = loader.strictWith(outputs).run(files, work, full);
  const outline = ({ shapes }: FactoryModel): string =>
    JSON.stringify(shapes?.products.map(({ key, settings }) => [key, settings.length]));
  const merged = models.map(([factory, model]): [FactoryConfig, FactoryModel] => {
    const second = again.models.get(factory);
    return [factory, second && outline(second) === outline(model) ? { ...model, shapes: second.shapes } : model];
  });
  return { ...scanned, models: new Map(merged) };
}

/** The first kind that is not looked for, and would give products. */
function otherKind(
  workspace: Workspace,
  factory: FactoryConfig,
  root: string,
  inputs: Inputs,
): FactoryModel["otherKind"] {
  for (const kind of OPTIONS.products.items.filter((each) => !factory.products.includes(each))) {
    const trial = { ...selecting(factory), products: [kind] };
    const { loader, resolver, layouts, files } = openWorkspace(workspace, [trial], root, inputs);
    const { models } = loader.run(files, (program) => scanFactories(program, layouts, resolver));
    const count = models.get(trial)?.products.length ?? 0;
    if (count > 0) return { kind, count };
  }
  return undefined;
}

/** All that is needed to work on the program of these factories. */
export function openWorkspace(
  workspace: Workspace,
  factories: readonly FactoryConfig[],
  root: string,
  inputs: Inputs,
  memory?: LoaderMemory,
): { loader: Loader; resolver: Resolver; layouts: FactoryLayout[]; files: ProgramFiles } {
  const { sourceProjects } = workspace;
  const outputs = new Map(
    factories.map((factory) => [factory, possibleOutputs(factory.output, sourceProjects, root, inputs)]),
  );
  const schemas = factories.flatMap((factory) =>
    factory.schemas === undefined ? [] : possibleOutputs(factory.schemas, sourceProjects, root, inputs),
  );
  const owners = new Map(
    [...[...outputs.values()].flat(), ...schemas].map((output) => [output.path, output.compiledBy]),
  );
  const resolver = new Resolver(workspace, owners, inputs);
  const contracts = factories
    .flatMap(({ contract, keyType }) => [contract, keyType])
    .flatMap((spec) => (spec && spec.module === undefined ? spec.names[0] : []));
  const loader = new Loader(programOptions(workspace), [...new Set(contracts)], resolver, inputs, memory);
  const filesOf = new Map(sourceProjects.map((project) => [project, projectFiles(project, workspace, loader)]));
  return { loader, resolver, ...layOut(outputs, filesOf, workspace, root, resolver, inputs) };
}
