// What a package's own files import from a generated file, for `"exports": "used"`.
import path from "node:path";
import { ts } from "ts-morph";
import type { Inputs } from "../../inputs/inputs.js";
import { nearestPackageJson } from "../../inputs/packages.js";
import { packageFiles } from "../../select/package-files.js";
import { escaped, specifierTest } from "../../select/text-filter.js";
import { SOURCE_EXTENSION, moduleName, resolve } from "../../text/paths.js";
import { SOURCE_LIMIT_MIB, parse } from "../loading/sources.js";
import type { Target } from "../project/layout.js";
import type { Resolver } from "../project/resolver.js";
import { nodesIn, readsVariable } from "../source/symbols.js";

/** What one file has from a module. */
export interface Imported {
  readonly names: readonly string[];
  /** True if it hands the module on whole, so that any of its exports may be used. */
  readonly isWhole: boolean;
}

/** One for each import. `rare` are the exports that have to be named even where the file is handed on whole. */
export function importsOf(
  { output, project }: Target,
  rare: readonly string[],
  resolver: Resolver,
  inputs: Inputs,
): Imported[] {
  const files = packageFiles(path.dirname(output), inputs, project.builtFolders).filter(
    (file) => !resolver.isOutput(file),
  );
  const aliases = [...Object.entries(project.parsed.options.paths ?? {}), ...subpathImports(output, inputs)];
  const found: Imported[] = [];
  const modules = new Set([output]);
  for (const module of modules) {
    const stem = path.basename(module).replace(SOURCE_EXTENSION, "");
    const named = aliases.flatMap(([alias, targets]) =>
      JSON.stringify(targets).includes(`/${stem}.`) ? path.basename(alias) : [],
    );
    const endings = [stem, moduleName(module), ...named, ...(stem === "index" ? [".", ".."] : [])];
    for (const file of filesWith(files, endings, inputs)) {
      const text = inputs.read(file, SOURCE_LIMIT_MIB) ?? "";
      const source = parse(`${file}${SOURCE_EXTENSION.test(file) ? "" : ".ts"}`, scriptOf(file, text), {
        languageVersion: ts.ScriptTarget.Latest,
      });
      for (const link of linksIn(source).filter(({ specifier }) => leadsTo(module, specifier, file, resolver))) {
        const { names, isWhole } = importedBy(link.node, text);
        const mentioned = isWhole ? rare.filter((name) => new RegExp(`\\b${escaped(name)}\\b`).test(text)) : [];
        const all = [...names, ...mentioned];
        found.push(
          module === output
            ? { names: all, isWhole }
            : { names: all.filter((name) => rare.includes(name) && !isDeclared(name, files, inputs)), isWhole: false },
        );
        if (isWhole && ts.isExportDeclaration(link.node)) modules.add(file);
      }
    }
  }
  return found;
}

function filesWith(files: readonly string[], endings: readonly string[], inputs: Inputs): string[] {
  inputs.filteredFor({ specifiers: endings });
  const test = specifierTest(endings);
  return files.filter((file) => inputs.derive(file, test, { exact: false }));
}

/** True if a file of the package declares an export of this name, which a barrel may then be passing on. */
function isDeclared(name: string, files: readonly string[], inputs: Inputs): boolean {
  const pattern = new RegExp(
    String.raw`\bexport\s+(?:async\s+)?(?:const|let|function|class|type|interface|enum)\s+${escaped(name)}\b`,
  );
  return files.some((file) => pattern.test(inputs.read(file) ?? ""));
}

function subpathImports(output: string, inputs: Inputs): [string, unknown][] {
  return Object.entries(nearestPackageJson(path.dirname(output), inputs).imports ?? {});
}

/** The code of a file, or of the scripts in a component. */
function scriptOf(file: string, text: string): string {
  if (SOURCE_EXTENSION.test(file)) return text;
  const blocks = text.matchAll(
    /<script\b(?:"[^"]*"|[^>])*>([^]*?)<\/script>|^---\r?\n([^]*?)^---|^((?:import|export)\b[^;]*?from\s*["'].*)/gm,
  );
  return Array.from(blocks, (match) => match.slice(1).join("")).join("\n");
}

/** Each statement, type or call that names a module. */
function linksIn(file: ts.SourceFile): { node: ts.Node; specifier: string }[] {
  const links: { node: ts.Node; specifier: string }[] = [];
  const visit = (node: ts.Node): void => {
    const literal = specifierIn(node);
    if (literal && ts.isStringLiteralLike(literal)) links.push({ node, specifier: literal.text });
    ts.forEachChild(node, (child) => {
      // The parser leaves that to the binder, which these files never meet.
      Object.assign(child, { parent: node });
      visit(child);
    });
  };
  visit(file);
  return links;
}

function specifierIn(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
  const loads =
    callee.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(callee) && /^(?:require|(?:require|import)Actual)$/.test(callee.text));
  return loads ? node.arguments[0] : undefined;
}

/** What only a bundler resolves, or what leads to a built copy, counts if it ends as the module's path does. */
function leadsTo(module: string, specifier: string, from: string, resolver: Resolver): boolean {
  const resolved = resolver.resolve(specifier, from)?.resolvedFileName;
  if (resolved !== undefined && !/\.d\.[cm]?ts$|\.[cm]?js$/.test(resolved)) return resolved === module;
  const tail = (file: string): string =>
    file
      .replace(SOURCE_EXTENSION, "")
      .replace(/\/index$/, "")
      .split("/")
      .slice(-2)
      .join("/");
  return tail(specifier.startsWith(".") ? resolve(path.dirname(from), specifier) : specifier) === tail(module);
}

/** `text` is that of the whole file, in which a component's template may use a namespace too. */
function importedBy(node: ts.Node, text: string): Imported {
  const named = (names: readonly string[]): Imported => ({ names, isWhole: false });
  if (ts.isImportTypeNode(node) && node.qualifier) return named(node.qualifier.getText().split(".", 1));
  const bound = ts.isImportDeclaration(node)
    ? node.importClause?.namedBindings
    : ts.isExportDeclaration(node)
      ? node.exportClause
      : undefined;
  if (bound && "elements" in bound) return named(bound.elements.map((each) => (each.propertyName ?? each.name).text));
  if (!ts.isImportDeclaration(node)) return { names: [], isWhole: true };
  if (!bound) return named([]);
  const { text: local } = bound.name;
  const members = Array.from(
    text.matchAll(new RegExp(String.raw`(?<![\w$])${escaped(local)}\s*\??\.\s*([\w$]+)`, "g")),
    ([, name = ""]) => name,
  );
  const escapes = nodesIn(node.getSourceFile(), ts.isIdentifier, local).some(
    (name) =>
      name.text === local &&
      name !== bound.name &&
      readsVariable(name) &&
      !ts.isPropertyAccessExpression(name.parent) &&
      !ts.isQualifiedName(name.parent),
  );
  return { names: members, isWhole: escapes };
}
