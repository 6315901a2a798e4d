// How a file is written, so that new code can look like the rest.
import { ts } from "ts-morph";
import { nodesIn } from "../../scan/source/symbols.js";
import { isIdentifierName, stringLiteral } from "../../text/identifiers.js";

export class Habits {
  /** One level of indentation. */
  readonly unit: string;
  readonly semicolon: string;
  /** True if the body of an `if` has braces even when it is one statement. */
  readonly bracesIfs: boolean;
  readonly #quote: string;
  readonly #space: string;
  readonly #bracketsParameter: boolean;

  constructor(file: ts.SourceFile) {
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
    this.bracesIfs = mostly(nodesIn(file, ts.isIfStatement), ({ thenStatement }) => ts.isBlock(thenStatement), false);
    this.#quote = mostly(nodesIn(file, ts.isStringLiteral), (node) => node.getText().startsWith("'"), false)
      ? "'"
      : '"';
    this.#space = mostly(lists, (list) => list.getText().startsWith("{ "), true) ? " " : "";
    this.#bracketsParameter = mostly(arrows, (arrow) => /^(?:async )?\(/.test(arrow.getText()), true);
  }

  string(text: string): string {
    const literal = stringLiteral(text);
    return this.#quote === '"' || /['"]/.test(text) ? literal : `'${literal.slice(1, -1)}'`;
  }

  /** What reads a property, after its object. */
  access(name: string): string {
    return isIdentifierName(name) ? `.${name}` : `[${this.string(name)}]`;
  }

  braces(inside: string): string {
    return `{${this.#space}${inside}${this.#space}}`;
  }

  arrow(parameters: readonly string[], body: string): string {
    const isBare = !this.#bracketsParameter && parameters.length === 1 && isIdentifierName(parameters.join(""));
    return `${isBare ? parameters.join("") : `(${parameters.join(", ")})`} => ${body}`;
  }

  /** Statements in braces, for a place with this indentation. */
  block(statements: readonly string[], indent: string): string {
    return ["{", ...statements.map((each) => indent + this.unit + each), `${indent}}`].join("\n");
  }
}
