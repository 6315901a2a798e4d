// Finds the registries of a project, for `factorygen adopt` with no file.
import path from "node:path";
import { ts } from "ts-morph";
import type { FactoryOptions } from "../config/options.js";
import type { Request } from "../config/request.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Inputs } from "../inputs/inputs.js";
import {
  type ProductDeclaration,
  declaredName,
  hasModifier,
  heldValue,
  isStandard,
  isWithin,
  loadWorkspace,
  placeOf,
} from "../scan/shared.js";
import { packageFiles } from "../select/package-files.js";
import { isTest } from "../select/scope.js";
import { compareText } from "../text/order.js";
import { isInside, isInstalled, relative, upward } from "../text/paths.js";
import { type PossibleRegistry, isLikely, withoutParts } from "./read/choose.js";
import { isWrittenByTool } from "./read/comments.js";
import { declarationsOf } from "./read/contract.js";
import { othersOf } from "./read/describe.js";
import { mentionsIn } from "./read/notes.js";
import { type OpenProject, tsconfigsIn, withProject } from "./read/project.js";
import { givenContract, possibleIn } from "./read/read.js";
import { type Named, isSame } from "./read/registry.js";
import { referencesTo } from "./read/usage.js";
import { barrelOf } from "./read/written.js";
import { Refusal } from "./refusal.js";
import { startOf } from "./start.js";

export interface FoundRegistry {
  /** `FILE#NAME`, from the working directory. */
  readonly from: string;
  readonly contract: string;
  readonly entries: number;
  /** The implementers that no registry has. */
  readonly unregistered: readonly Named[];
}

export interface Survey {
  /** The largest first. */
  readonly registries: readonly FoundRegistry[];
  /** Why some of several projects could not be read, as warnings. */
  readonly diagnostics: readonly Diagnostic[];
}

interface Found extends FoundRegistry {
  /** Every declaration that its code refers to. */
  readonly mentioned: readonly Named[];
}

const LEAST_PRODUCTS = 3;
const PRIMITIVE: ts.TypeFlags = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;
const FILES_PER_STEP = 50;

/** Each file is read with the nearest tsconfig that has it, as `adopt FILE` would read it. */
export function survey(request: Request, onProgress: (step: string) => void): Survey {
  const overrides = request.overrides as FactoryOptions;
  const tsconfigs = overrides.tsconfig === undefined ? tsconfigsUnder(request.cwd) : [];
  const read = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  const each = tsconfigs.map((tsconfig) => ({ ...request, overrides: { ...overrides, tsconfig } }));
  const found = (each.length > 0 ? each : [request]).flatMap((one) => {
    try {
      return registriesOf(one, read, onProgress);
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || each.length < 2) throw thrown;
      diagnostics.push(...thrown.diagnostics.map((fault): Diagnostic => ({ ...fault, severity: "warning" })));
      return [];
    }
  });
  const known = found.flatMap(({ mentioned }) => mentioned);
  const registries = [...new Map(found.map((one) => [one.from, one])).values()]
    .map(({ from, contract, entries, unregistered }) => ({
      ...{ from, contract, entries },
      unregistered: unregistered.filter((one) => !known.some((other) => isSame(one, other))),
    }))
    .sort((a, b) => b.entries - a.entries || compareText(a.from, b.from));
  return { registries, diagnostics };
}

/** The tsconfigs in and under a folder, with the deepest first. */
function tsconfigsUnder(cwd: string): string[] {
  const inputs = new Inputs();
  const files = packageFiles(cwd, inputs).filter((file) => isInside(cwd, file) && !isTest(file, [cwd]));
  const folders = new Set([...new Set(files.map((file) => path.dirname(file)))].flatMap(upward));
  return [...folders]
    .filter((folder) => isInside(cwd, folder))
    .sort((a, b) => b.length - a.length)
    .flatMap((folder) => tsconfigsIn(folder, inputs));
}

/** The registries in those files of one tsconfig that have not been `read` yet. */
function registriesOf(request: Request, read: Set<string>, onProgress: (step: string) => void): Found[] {
  const { cwd } = request;
  const { config, factory, flags } = startOf(request, undefined);
  const inputs = new Inputs();
  const tops = [cwd, path.dirname(factory.tsconfig)];
  const isNew = (file: string): boolean => !read.has(file) && isInside(cwd, file) && !isTest(file, tops);
  const shown = relative(cwd, factory.tsconfig);
  if (read.size > 0 && !loadWorkspace(factory.tsconfig, inputs, []).files.some(isNew)) return [];
  onProgress(`loading ${shown}`);
  const [met, found] = withProject(factory, config.root, inputs, undefined, (project) => {
    const { checker } = project.program;
    const given = flags.contract === undefined ? undefined : givenContract(project);
    const files = project.sources.filter(({ fileName }) => isNew(fileName));
    const own = files.flatMap((file, index) => {
      if (index % FILES_PER_STEP === 0) onProgress(`${shown}: ${String(index)} of ${String(files.length)} files`);
      if (isWrittenByTool(file)) return [];
      return withoutParts(
        possibleIn(project, file, given).filter((one) => isRegistry(checker, one) && !isData(checker, one)),
      );
    });
    // The members of a product are no registry of their own.
    const products = new Set(own.flatMap(({ followed }) => declarationsOf(followed)).map(({ node }) => node.parent));
    const isMember = ({ holder }: PossibleRegistry): boolean =>
      !!ts.findAncestor(holder, (node) => (ts.isFunctionLike(node) ? "quit" : products.has(node)));
    return [files, own.filter((one) => !isMember(one)).flatMap((one) => described(project, one, cwd))] as const;
  });
  for (const { fileName } of met) read.add(fileName);
  return found;
}

/** A table counts where it is written, and a barrel file where the project iterates over it. A decorator's list never counts. */
function isRegistry(checker: ts.TypeChecker, possible: PossibleRegistry): boolean {
  const { holder, entries, followed, contract } = possible;
  if (ts.isSourceFile(holder) || ts.findAncestor(holder, ts.isDecorator) || !isLikely(possible)) return false;
  const isHere = entries.some(({ node }) => node.getSourceFile() === holder.getSourceFile());
  const products = declarationsOf(followed).filter((each) => counts(checker, each, contract));
  return (isHere || barrelOf(possible) !== undefined) && products.length >= LEAST_PRODUCTS;
}

/** False for a library's own functions and values, for values such as schemas that a library makes, and for helpers that all make one class. */
function counts(checker: ts.TypeChecker, { kind, node }: ProductDeclaration, contract: ts.Symbol | undefined): boolean {
  const isLibrarys = (each: ts.Node): boolean => isInstalled(each.getSourceFile().fileName);
  const made = contract?.declarations?.find(ts.isClassLike);
  const held = kind === "value" ? heldValue(node.parent) : undefined;
  const types = held && ts.isCallExpression(held) ? [contract, checker.getTypeAtLocation(held).getSymbol()] : [];
  if (types.some((type) => type?.declarations?.every(isLibrarys) && !type.declarations.some(isStandard))) return false;
  const isHelper = kind === "function" && !!made && !hasModifier(made, ts.ModifierFlags.Abstract);
  return !isHelper && (kind === "class" || !isLibrarys(node));
}

/**
 * True for a table of dictionaries, for an object that has strings or numbers among its members, and for a list that
 * repeats its products or gives each item options of its own.
 */
function isData(checker: ts.TypeChecker, { shape, entries, followed, contract }: PossibleRegistry): boolean {
  if (contract && isDictionary(checker.getDeclaredTypeOfSymbol(contract))) return true;
  const isPrimitive = (value: ts.Node): boolean => (checker.getTypeAtLocation(value).flags & PRIMITIVE) !== 0;
  if (shape === "object") return entries.some(({ values }) => values.some(isPrimitive));
  if (entries.some(({ writtenKey }) => writtenKey !== undefined)) return false;
  const options = [...followed.values()].map(
    ({ args }) => args.find(({ node }) => ts.isObjectLiteralExpression(node))?.identity,
  );
  return declarationsOf(followed).length * 2 <= entries.length || new Set(options).size * 2 > entries.length + 1;
}

/** True for a type that has only an index signature, unless its members may be functions. */
function isDictionary(type: ts.Type): boolean {
  const member = type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
  const mayBeFunction = (each: ts.Type): boolean =>
    (each.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0 || each.getCallSignatures().length > 0;
  return member !== undefined && !(member.isUnion() ? member.types : [member]).some(mayBeFunction);
}

/** An implementer that other code builds or extends has not been forgotten. */
function isUnused({ program, sources }: OpenProject, { node: { parent: node } }: ProductDeclaration): boolean {
  const uses = referencesTo(program.checker, sources, node) ?? [];
  return uses.every(
    (use) => isWithin(use, node) || ts.isExportSpecifier(use.parent) || ts.isExportAssignment(use.parent),
  );
}

function described(project: OpenProject, possible: PossibleRegistry, cwd: string): Found[] {
  const { name, holder, contract, followed, entries } = possible;
  if (!contract) return [];
  const barrel = barrelOf(possible);
  const file = relative(cwd, (barrel ?? holder.getSourceFile()).fileName);
  const named = ({ name: own, node }: { name: string; node: ts.Node }): Named => ({ name: own, place: placeOf(node) });
  const found = {
    from: barrel || name === "" ? file : `${file}#${name}`,
    contract: declaredName(contract),
    entries: entries.length,
    unregistered: othersOf(project, { ...possible, contract })
      .filter((each) => isUnused(project, each))
      .map(named),
    mentioned: [...declarationsOf(followed).map(named), ...mentionsIn(project.program.checker, [holder])],
  };
  return [found];
}
