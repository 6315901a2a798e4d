// What one file imports and re-exports, as far as its syntax shows that.
import { ts } from "ts-morph";
import type { Place } from "../../diagnostics/diagnostic.js";
import { anyWord, escaped } from "../../select/text-filter.js";
import { SOURCE_EXTENSION } from "../../text/paths.js";
import { ASSET } from "../imports/style.js";
import { SOURCE_LIMIT_MIB, parse } from "../loading/sources.js";
import { parseErrors } from "../source/internals.js";
import { hasModifier, placeOf, prefixesOf, readsVariable, statementOf } from "../source/symbols.js";

/** One mention of a module. */
export interface Link {
  /** Undefined if it is computed, as in `import(path)`. */
  readonly specifier: string | undefined;
  /** The names that are imported or re-exported one by one. `as` is the name under which one is re-exported. */
  readonly names: readonly { readonly name: string; readonly as?: string; readonly place: Place }[];
  /**
   * What else the file gets: nothing, some `members` of a namespace, the `whole` module as a value, or all exports through
   * `export *`. An `opaque` link stands in a comment, a template or an unknown call, and so may give anything.
   */
  readonly takes: "names" | "members" | "whole" | "star" | "opaque";
}

export interface ModuleOutline {
  readonly links: readonly Link[];
  /** The names that it declares or imports, and never reads as a member of something else. */
  readonly ownNames: ReadonlySet<string>;
  /** The names that its own declarations are exported by. */
  readonly exported: ReadonlySet<string>;
  /** Those of the words that it was searched for which it has outside of paths. */
  readonly words: readonly string[];
}

/** The code in a component or a page: a script element, front matter at the top, or an import at the start of a line. */
const SCRIPT =
  /<script\b(?:"[^"]*"|[^>"])*>([^]*?)<\/script>|^---\r?\n([^]*?)\n---|\n((?:import|export)\b[^;]{0,2000}?from\s*["'].*)/dg;
const MARKDOWN = /\.(?:md|mdx|mdoc|svx)$/;
const MARKDOWN_CODE = /^(`{3,}|~{3,})[^]*?^\1|(?<![({]\s*)`[^`\n]*`/gm;
const QUOTED_PATH = /(?<=["'`])[^"'`\s/]*\/[^"'`\s]*(?=["'`])/g;
/** An import in text that is not parsed. It has no group if its specifier is computed. */
const IMPORT =
  /\b(?:import\b[\w$\s,*{}]{0,2000}?\bfrom\s*|(?:import|require)\s*\(\s*)(?:["']([^"'\s]+)["']|(?<=\()[\w$`])/g;
const DOC_COMMENT = /\/\*\*[^]*?\*\//g;

/** `words` are the names to look for, and `mayLead` says whether a path outside of any import is worth following. */
export function moduleOutline(
  file: string,
  whole: string,
  words: readonly string[],
  mayLead: (path: string) => boolean,
): ModuleOutline {
  const text = MARKDOWN.test(file) ? whole.replace(MARKDOWN_CODE, blanked) : whole;
  const source = parsedScript(file, text);
  const nodes = source ? allNodes(source) : [];
  const { links, literals } = linksIn(file, text, nodes);
  const unparsed = source?.text === text ? importingComments(text, nodes) : outside(source?.text ?? "", text);
  const paths = [...text.matchAll(QUOTED_PATH)].filter(
    ({ 0: found, index }) => !literals.has(index - 1) && mayLead(found),
  );
  const opaque = new Set([
    ...paths.map(([found]) => found),
    ...Array.from(unparsed.matchAll(IMPORT), (match) => match.at(1)),
  ]);
  const prose = text.replace(QUOTED_PATH, "");
  return {
    links: [...links, ...[...opaque].map((specifier): Link => ({ specifier, names: [], takes: "opaque" }))],
    ...declaredNames(nodes),
    words: words.filter((word) => anyWord([word]).test(prose)),
  };
}

/** The doc comments that may import a type, less any that only stand in a string. */
function importingComments(text: string, nodes: readonly ts.Node[]): string {
  const comments = [...text.matchAll(DOC_COMMENT)].filter(([comment]) => comment.includes("import"));
  const strings =
    comments.length > 0 ? nodes.filter((node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) : [];
  const isQuoted = (offset: number): boolean => strings.some((node) => offset < node.end && offset > node.getStart());
  return comments.filter(({ index }) => !isQuoted(index)).join("");
}

/** The lines of a text that its script does not have. */
function outside(script: string, text: string): string {
  const scripted = new Set(script.split("\n"));
  return text
    .split("\n")
    .filter((line) => !scripted.has(line))
    .join("\n");
}

function allNodes(source: ts.SourceFile): ts.Node[] {
  const nodes: ts.Node[] = [source];
  // The parser leaves setting parents to the binder, which these files never meet.
  for (const parent of nodes) ts.forEachChild(parent, (node) => void nodes.push(Object.assign(node, { parent })));
  return nodes;
}

function blanked(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** The code of a module or a component, at the offsets that it has in its file. Undefined if it cannot be parsed. */
function parsedScript(file: string, text: string): ts.SourceFile | undefined {
  if (text.length > SOURCE_LIMIT_MIB * 2 ** 20) return undefined;
  const isModule = SOURCE_EXTENSION.test(file);
  let script = isModule ? text : "";
  for (const { indices } of isModule ? [] : text.matchAll(SCRIPT)) {
    const [start, end] = indices?.slice(1).find(Boolean) ?? [script.length, script.length];
    script += blanked(text.slice(script.length, start)) + text.slice(start, end);
  }
  try {
    const source = parse(isModule ? file : `${file}.ts`, script, { languageVersion: ts.ScriptTarget.Latest });
    return parseErrors(source).length > 0 ? undefined : source;
  } catch {
    // The parser is recursive, and can run out of stack.
    return undefined;
  }
}

/** `literals` has the offset of each specifier that a link accounts for. */
function linksIn(file: string, text: string, nodes: readonly ts.Node[]): { links: Link[]; literals: Set<number> } {
  const named = (name: ts.Identifier | ts.StringLiteral, as?: string): Link["names"][number] => ({
    name: name.text,
    as,
    place: { ...placeOf(name), file },
  });
  const links: Link[] = [];
  const literals = new Set<number>();
  for (const node of nodes) {
    const literal = specifierIn(node);
    if (!literal) continue;
    if (!ts.isStringLiteralLike(literal)) {
      if (!ASSET.test(literal.getText().slice(0, -1))) links.push({ specifier: undefined, names: [], takes: "opaque" });
      continue;
    }
    literals.add(literal.getStart());
    const add = (takes: Link["takes"], names: Link["names"] = []): unknown =>
      links.push({ specifier: literal.text, names, takes });
    const bound = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
    const clause = ts.isExportDeclaration(node) ? node.exportClause : undefined;
    if (clause && ts.isNamedExports(clause))
      add(
        "names",
        clause.elements.map(({ propertyName, name }) => named(propertyName ?? name, name.text)),
      );
    else if (ts.isExportDeclaration(node)) add(clause ? "whole" : "star");
    else if (bound && ts.isNamespaceImport(bound))
      add(
        escapes(bound.name, nodes) ? "whole" : "members",
        membersOf(bound.name, text).map((name) => ({ ...named(bound.name), name })),
      );
    else if (ts.isImportDeclaration(node))
      add(
        "names",
        bound?.elements.map(({ propertyName, name }) => named(propertyName ?? name)),
      );
    else if (ts.isImportTypeNode(node) && node.qualifier)
      add(
        "names",
        prefixesOf(node.qualifier)
          .filter(ts.isIdentifier)
          .map((name) => named(name)),
      );
    else add("whole");
  }
  return { links, literals };
}

function specifierIn(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
  const name = ts.isIdentifier(callee) ? callee.text : "";
  if (callee.kind === ts.SyntaxKind.ImportKeyword || /^(?:require|(?:require|import)Actual)$/.test(name))
    return node.arguments[0];
  // These load many modules by a pattern, so the call as a whole stands for a computed specifier.
  const isGlob = /^(?:glob|context)$/.test(name) && /^(?:import\.meta|require)\./.test(node.expression.getText());
  return isGlob ? node : undefined;
}

/** The members of a namespace that the text names. They are found in the text, as a component's template may use them too. */
function membersOf(namespace: ts.Identifier, text: string): string[] {
  const access = new RegExp(String.raw`(?<![\w$/])${escaped(namespace.text)}\s*\??\.\s*([\w$]+)`, "g");
  return [...new Set(Array.from(text.matchAll(access), ([, name = ""]) => name))];
}

/** True if a namespace is used as a value of its own, so that any of its members may be. */
function escapes(namespace: ts.Identifier, nodes: readonly ts.Node[]): boolean {
  return nodes.some(
    (node) =>
      ts.isIdentifier(node) &&
      node.text === namespace.text &&
      node !== namespace &&
      readsVariable(node) &&
      !ts.isPropertyAccessExpression(node.parent) &&
      !ts.isQualifiedName(node.parent),
  );
}

function declaredNames(nodes: readonly ts.Node[]): Pick<ModuleOutline, "ownNames" | "exported"> {
  const [own, members, exported] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const { text, parent, pos } of nodes.filter(ts.isIdentifier)) {
    const isMember = ts.isPropertyAccessExpression(parent) || ts.isBindingElement(parent) || ts.isQualifiedName(parent);
    const isNamed = (parent as ts.NamedDeclaration).name?.pos === pos;
    if (isMember && (pos > parent.pos || ts.isBindingElement(parent))) members.add(text);
    else if (isNamed) own.add(text);
    const isTopLevel = isNamed && ts.isSourceFile(statementOf(parent).parent);
    if (isTopLevel && hasModifier(parent as ts.Declaration, ts.ModifierFlags.Export)) exported.add(text);
  }
  return { ownNames: new Set([...own].filter((name) => !members.has(name))), exported };
}
