// The texts that a registry's file could have, with its plain entries coming from the generated file.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { type ExportRole, baseName, exportNames } from "../../model/export-names.js";
import { specifierOf } from "../../plan/specifier.js";
import { importStyle, nodesIn } from "../../scan/shared.js";
import { upperFirst } from "../../text/identifiers.js";
import { groupBy } from "../../text/order.js";
import { keepsOrder } from "../propose/order.js";
import type { AdoptedEntry } from "../propose/verdicts.js";
import { commentsIn, isDirective } from "../read/comments.js";
import type { OpenProject } from "../read/project.js";
import type { Reason } from "../read/reasons.js";
import type { Registry } from "../read/registry.js";
import { generatedFileOf } from "../read/rewired.js";
import type { Safety } from "../safety/safety.js";
import type { Code } from "./code.js";
import { type Edit, extentOf, withEdits } from "./edits.js";
import { keysIn, largest } from "./entries.js";
import { FactoryCode, hasCast } from "./factory-code.js";
import { type Loading, importEdits, placesFor } from "./imports.js";
import { leftoversOf, survives } from "./leftovers.js";
import { markedPure } from "./pure.js";
import { replaceableEntries } from "./replaceable.js";
import type { Entries, Rewrite } from "./rule.js";
import { barrelRule } from "./rules/barrel.js";
import { callsRule } from "./rules/calls.js";
import { chainRule } from "./rules/chain.js";
import { ifsRule } from "./rules/ifs.js";
import { listRule } from "./rules/list.js";
import { mapRule } from "./rules/map.js";
import { objectRule } from "./rules/object.js";
import { switchRule } from "./rules/switch.js";
import { CodeStyle, freeIn } from "./style.js";

export interface Candidate {
  readonly replaced: readonly string[];
  readonly changed: ts.Node;
  /** The exports of the generated file that it uses. */
  readonly imports: readonly string[];
  /** The comments that are removed with their entries, except for directives to tools. */
  readonly comments: readonly ts.CommentRange[];
  /** The imports that the generated file's could follow, the best first. */
  readonly places: readonly Loading["after"][];
  /** The file's text, with line feeds for line endings. */
  text(loading: Loading): string;
}

export interface RewiringOptions {
  readonly factory: FactoryConfig;
  readonly output: string;
  /** False if the project's compiler does not learn from the test in a `filter` what is left of a list. */
  readonly filterNarrows: boolean;
  /** False if the compiler cannot tell that a cast is needless. */
  readonly mayDropCasts: boolean;
}

/** The candidates come best first, and each is computed on demand. `pinned` says why an entry is in none of them. */
export function rewirings(
  project: OpenProject,
  registry: Registry,
  adopted: readonly AdoptedEntry[],
  { factory, output, filterNarrows, mayDropCasts }: RewiringOptions,
): { candidates: (() => Candidate)[]; pinned: ReadonlyMap<string, Reason> } {
  const { safety, target } = project;
  const { file, keyEnum, isEsModule } = registry;
  const { replaceable, pinned } = replaceableEntries(adopted, keyEnum, factory, safety);
  const byNode = groupBy(registry.entries, ({ node }) => node);
  const entries = { replaceable, adopted, byNode, keepsOrder: keepsOrder(registry, adopted, true), isEsModule };
  const shapes = groupBy(replaceable, ({ container }) => container?.shape).values();
  const groups = [...shapes].map((all) => largest(all, ({ container }) => container?.node));
  const style = new CodeStyle(file);
  const specifier = specifierFor(project, file, factory, output);
  const existing = namedImportsOf(safety.checker, file, output);
  const names = localNames(file, baseName(factory, registry.contract), existing);
  const casts = replaceable.some(hasCast) ? [...(mayDropCasts ? [false] : []), true] : [false];
  // A linter may ask for braces that no other `if` of the file shows.
  const styles = style.bracesIfs || registry.shape !== "switch" ? [style] : [style, new CodeStyle(file, true)];
  const settings = { names, specifier, keyEnum, lazy: factory.lazy, filterNarrows };
  const rewrites = casts
    .flatMap((keepsCasts) => styles.map((each) => new FactoryCode(each, safety, { ...settings, keepsCasts })))
    .flatMap((code) => groups.flatMap((members) => rewritesOf({ ...entries, members }, code, safety)))
    .flatMap((rewrite) => [...(isEsModule ? markedPure(rewrite, safety) : []), rewrite])
    .filter((rewrite) => keepsMeanings(rewrite.edits, file, safety) && keepsComments(rewrite))
    .sort((a, b) => b.replaced.length - a.replaced.length);

  const candidateOf = ({ edits, replaced, changed }: Rewrite): Candidate => {
    const leftovers = leftoversOf(safety.checker, file, target.project.parsed.options, edits);
    const imports = [...new Set(edits.flatMap(({ code }) => code.imports))].sort();
    const lacking = Object.values(names).filter(
      ({ text, imports: [name = ""] }) =>
        imports.includes(name) && !existing?.elements.some((each) => each.name.text === text),
    );
    const added = lacking.map(({ text, imports: [name = ""] }) => (name === text ? name : `${name} as ${text}`)).sort();
    const changes = { file, unused: leftovers.imports, specifier, existing, names: added };
    return {
      replaced: keysIn(replaced),
      changed,
      imports,
      comments: commentsIn(file).filter(
        ({ pos, end }) => !survives(pos, edits) && !isDirective(file.text.slice(pos, end)),
      ),
      places: placesFor(changes),
      text: (loading) => withEdits(file.text, [...edits, ...leftovers.edits, ...importEdits(changes, loading, style)]),
    };
  };
  return { candidates: rewrites.map((rewrite) => () => candidateOf(rewrite)), pinned };
}

function rewritesOf(...given: [Entries, FactoryCode, Safety]): Rewrite[] {
  const container = given[0].members[0]?.container;
  if (!container) return [];
  if (container.shape === "switch") return switchRule(container.node, ...given);
  if (container.shape === "object") return objectRule(container.node, ...given);
  if (container.shape === "pairs") return mapRule(container.node, ...given);
  if (container.shape === "list") return listRule(container.node, ...given);
  if (container.shape === "exports") return barrelRule(container.node, ...given);
  return { ifs: ifsRule, calls: callsRule, chain: chainRule }[container.shape](container.node, ...given);
}

/** True if each name in the code that the edits copy means the same where they put it. */
function keepsMeanings(edits: readonly Edit[], file: ts.SourceFile, safety: Safety): boolean {
  return edits.every(({ start, code }) => {
    const nodes = code.copies.flatMap((copy) => copy.nodes);
    const around =
      nodes.length > 0 ? nodesIn(file, (node): node is ts.Node => node.pos <= start && start < node.end) : [];
    // New code stands beside what starts at its place, and not inside it.
    const place = around.find((node) => node !== file && node.getStart() >= start) ?? around.at(-1) ?? file;
    return nodes.every((node) => safety.meansTheSameAt(node, place, nodes));
  });
}

/** True if every comment that is removed belongs to a replaced entry. */
function keepsComments({ edits, replaced, changed }: Rewrite): boolean {
  const owned = replaced.map(({ node }) =>
    extentOf(
      ts.findAncestor(node, ts.isExportDeclaration) ?? (ts.isExpressionStatement(node.parent) ? node.parent : node),
    ),
  );
  return commentsIn(changed.getSourceFile()).every(
    ({ pos }) => survives(pos, edits) || owned.some(({ start, end }) => pos >= start && pos < end),
  );
}

/** How a file imports the generated one: with the ending that its other imports have, else as the project would. */
function specifierFor(
  { target, resolver }: OpenProject,
  file: ts.SourceFile,
  factory: FactoryConfig,
  output: string,
): string {
  const { fileName } = file;
  const style = importStyle(factory, target.project.parsed.options, resolver.formatOf(fileName, fileName), [[file]]);
  return specifierOf({ kind: "file", path: output }, fileName, style);
}

function namedImportsOf(
  checker: ts.TypeChecker,
  { statements }: ts.SourceFile,
  output: string,
): ts.NamedImports | undefined {
  return statements
    .filter(ts.isImportDeclaration)
    .filter((each) => generatedFileOf(checker, each) === output)
    .flatMap(({ importClause: clause }) =>
      clause && !ts.isTypeOnlyImportDeclaration(clause) ? (clause.namedBindings ?? []) : [],
    )
    .find(ts.isNamedImports);
}

/** What the file calls each export: as it has imported it, else by a name that is free in all of its scopes. */
function localNames(
  file: ts.SourceFile,
  base: string,
  existing: ts.NamedImports | undefined,
): Record<ExportRole, Code> {
  const local = (name: string): string =>
    existing?.elements.find((each) => !each.isTypeOnly && (each.propertyName ?? each.name).text === name)?.name.text ??
    (file.text.includes(name) ? freeIn([file], [name, `generated${upperFirst(name)}`]) : name);
  const entries = Object.entries(exportNames(base, "factory")).map(([role, name]) => [
    role,
    { text: local(name), copies: [], imports: [name] },
  ]);
  return Object.fromEntries(entries) as Record<ExportRole, Code>;
}
