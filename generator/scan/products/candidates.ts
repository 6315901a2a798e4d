// Lists what a file declares that might be a product, before any contract is asked about.
import { ts } from "ts-morph";
import { pascalName } from "../../identifiers.js";
import { moduleName } from "../../paths.js";
import { type DocComment, docCommentOf } from "../doc-comment.js";
import { declaredSymbol } from "../internals.js";
import { hasModifier, unwrapped } from "../symbols.js";

export interface Candidate {
  /** `other` is anything else with the tag `@factory`. */
  readonly kind: "class" | "function" | "other";
  readonly name: string;
  /** True if it is named after its file. */
  readonly anonymous: boolean;
  /** What errors point at. */
  readonly node: ts.Node;
  readonly doc: DocComment;
  /** What the file would export. For `const A = class {}` that is the variable. */
  readonly symbol: ts.Symbol | undefined;
  readonly classSymbol: ts.Symbol | undefined;
  /** Why it can be no product, whatever it implements. */
  readonly obstacle: string | undefined;
}

export function candidatesIn(checker: ts.TypeChecker, file: ts.SourceFile): Candidate[] {
  const candidates: Candidate[] = [];
  const hasTags = file.text.includes("@factory");
  const seen = new Set<ts.Symbol | undefined>();

  function add(kind: Candidate["kind"], holder: ts.Node, doc: DocComment, classNode?: ts.ClassLikeDeclaration): void {
    const name = ts.getNameOfDeclaration(holder as ts.Declaration) ?? classNode?.name;
    const id =
      name && (ts.isIdentifier(name) || ts.isPrivateIdentifier(name)) && !ts.isExportAssignment(holder)
        ? name
        : classNode?.name;
    const isTop = isTopLevel(holder);
    candidates.push({
      kind,
      name: id?.text ?? (isTop ? pascalName(moduleName(file.fileName)) : "(anonymous)"),
      anonymous: !id,
      node: id ?? (classNode ?? holder).getFirstToken(file) ?? holder,
      doc,
      symbol: declaredSymbol(checker, holder),
      classSymbol: classNode && declaredSymbol(checker, classNode),
      obstacle: isTop ? obstacleOf(classNode ?? holder) : "it is not declared at the top level",
    });
  }

  function visit(node: ts.Node): void {
    if (ts.isClassLike(node)) {
      const holder = holderOf(node);
      // An interface of the same name adds its heritage to the class's.
      const mayInherit =
        node.heritageClauses !== undefined || declaredSymbol(checker, node)?.declarations?.length !== 1;
      const doc = hasTags || mayInherit ? docCommentOf(...new Set([holder, node])) : undefined;
      if (doc && (doc.keys || mayInherit)) add("class", holder, doc, node);
    } else if (hasTags && canBeTagged(node)) {
      const symbol = ts.isFunctionDeclaration(node) ? declaredSymbol(checker, node) : undefined;
      const doc = docCommentOf(...(symbol?.declarations?.filter(ts.isFunctionDeclaration) ?? [node]));
      const isValue = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node) || ts.isExportAssignment(node);
      if (doc.keys && !(symbol && seen.has(symbol))) add(isValue ? "function" : "other", node, doc);
      seen.add(symbol);
    }
    ts.forEachChild(node, visit);
  }

  visit(file);
  return candidates;
}

/** The variable or default export that holds a class expression, or else the class itself. */
function holderOf(node: ts.ClassLikeDeclaration): ts.Node {
  const holder = ts.findAncestor(node.parent, (above) => !ts.isExpression(above));
  return holder && valueOf(holder) === node ? holder : node;
}

function valueOf(node: ts.Node): ts.Expression | undefined {
  const value = ts.isVariableDeclaration(node)
    ? node.initializer
    : ts.isExportAssignment(node)
      ? node.expression
      : undefined;
  return value && unwrapped(value);
}

function canBeTagged(node: ts.Node): boolean {
  const value = valueOf(node);
  if (value && ts.isClassExpression(value)) return false;
  if (ts.isVariableDeclaration(node)) return ts.isVariableStatement(node.parent.parent);
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isExportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isClassElement(node)
  );
}

/** Namespaces count as the top level. */
function isTopLevel(node: ts.Node): boolean {
  const { parent } = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return ts.isSourceFile(parent) || ts.isModuleBlock(parent);
}

function obstacleOf(node: ts.Node): string | undefined {
  const isAmbient = (above: ts.Node): boolean => hasModifier(above as ts.Declaration, ts.ModifierFlags.Ambient);
  if (hasModifier(node as ts.Declaration, ts.ModifierFlags.Abstract)) return "it is abstract";
  return node.getSourceFile().isDeclarationFile || ts.findAncestor(node, isAmbient)
    ? "it is only declared, and has no code"
    : undefined;
}
