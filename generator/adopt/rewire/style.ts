// How a file is written, so that new code can look like the rest.
import type * as Prettier from "prettier";
import { ts } from "ts-morph";
import { nodesIn, readsVariable } from "../../scan/shared.js";
import { isIdentifierName, stringLiteral } from "../../text/identifiers.js";
import { type Code, type Piece, code, joined } from "./code.js";

export class CodeStyle {
  /** One level of indentation. */
  readonly unit: string;
  readonly semicolon: string;
  /** True if the body of an `if` has braces even when it is one statement. */
  readonly bracesIfs: boolean;
  readonly #quote: string;
  readonly #space: string;
  readonly #bracketsParameter: boolean;

  constructor(file: ts.SourceFile, alwaysBraces = false) {
    const mostly = <T>(nodes: readonly T[], test: (node: T) => boolean, otherwise: boolean): boolean =>
      nodes.length === 0 ? otherwise : nodes.filter(test).length * 2 > nodes.length;
    const ended = nodesIn(
      file,
      (node): node is ts.Node =>
        ts.isImportDeclaration(node) || ts.isVariableStatement(node) || ts.isReturnStatement(node),
    );
    const lists = nodesIn(file, ts.isNamedImports).filter((list) => !list.getText().includes("\n"));
    const arrows = nodesIn(file, ts.isArrowFunction).filter(
      ({ parameters: [first, second], type }) =>
        first && !second && !type && first.getText() === first.name.getText() && ts.isIdentifier(first.name),
    );
    this.unit = /^(?:\t| +)(?=[^\s*])/m.exec(file.text)?.[0] ?? "  ";
    this.semicolon = mostly(ended, (node) => node.getText().endsWith(";"), true) ? ";" : "";
    this.bracesIfs =
      alwaysBraces || mostly(nodesIn(file, ts.isIfStatement), ({ thenStatement }) => ts.isBlock(thenStatement), false);
    this.#quote = mostly(nodesIn(file, ts.isStringLiteral), (node) => node.getText().startsWith("'"), false)
      ? "'"
      : '"';
    this.#space = mostly(lists, (list) => list.getText().startsWith("{ "), true) ? " " : "";
    this.#bracketsParameter = mostly(arrows, (arrow) => /^(?:async )?\(/.test(arrow.getText()), true);
  }

  /** The same, for Prettier. */
  get options(): Prettier.Options {
    return {
      useTabs: this.unit === "\t",
      tabWidth: this.unit === "\t" ? 4 : this.unit.length,
      semi: this.semicolon !== "",
      singleQuote: this.#quote === "'",
      bracketSpacing: this.#space !== "",
      arrowParens: this.#bracketsParameter ? "always" : "avoid",
    };
  }

  string(text: string): string {
    const literal = stringLiteral(text);
    return this.#quote === '"' || /['"]/.test(text) ? literal : `'${literal.slice(1, -1)}'`;
  }

  /** What reads a property, after its object. */
  access(name: string): string {
    return isIdentifierName(name) ? `.${name}` : `[${this.string(name)}]`;
  }

  braces(inside: Piece): Code {
    return code`{${this.#space}${inside}${this.#space}}`;
  }

  arrow(parameters: readonly (string | ts.ParameterDeclaration)[], body: Code): Code {
    const [only, second] = parameters;
    const isName = typeof only === "string" || (only !== undefined && isIdentifierName(only.getText()));
    const list = joined(parameters, ", ");
    return isName && !second && !this.#bracketsParameter ? code`${list} => ${body}` : code`(${list}) => ${body}`;
  }

  /** Statements in braces, for a place with this indentation. */
  block(statements: readonly Piece[], indent: string): Code {
    return code`{${joined(["", ...statements], `\n${indent}${this.unit}`)}\n${indent}}`;
  }
}

/** The first of these names that nothing in `scope` has, or else the last with a number. */
export function freeIn(scope: readonly ts.Node[], wanted: readonly string[]): string {
  const isMember = ({ parent }: ts.Node): boolean =>
    [ts.isPropertyAccessExpression, ts.isObjectLiteralElement, ts.isClassElement, ts.isTypeElement].some((test) =>
      test(parent),
    );
  const names = scope.flatMap((node) => nodesIn(node, ts.isIdentifier));
  const inUse = new Set(names.filter((name) => readsVariable(name) || !isMember(name)).map(({ text }) => text));
  const numbered = Array.from({ length: inUse.size + 1 }, (_, index) => `${wanted.at(-1) ?? ""}${String(index + 2)}`);
  return [...wanted, ...numbered].find((name) => !inUse.has(name)) ?? "";
}
