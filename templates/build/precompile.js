// Compiles a built-in template to a module, for the build and for the tests.
import fs from "node:fs";
import Handlebars from "handlebars";

export const HELPERS = ["always", "declare", "has", "named", "needs", "print", "promised"];

export function parsed(file) {
  return Handlebars.parseWithoutProcessing(fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n"));
}

/** Turns each `{{value}}` into `{{print value}}`, so that the emitter sees what the printed code refers to. */
class Printing extends Handlebars.Visitor {
  MustacheStatement(node) {
    if (node.params.length > 0) return;
    node.params = [node.path];
    node.path = { ...node.path, data: false, depth: 0, parts: ["print"], original: "print" };
  }
}

export function precompiled(file) {
  const tree = parsed(file);
  new Printing().accept(tree);
  const knownHelpers = Object.fromEntries(HELPERS.map((name) => [name, true]));
  return `export default ${Handlebars.precompile(tree, { noEscape: true, knownHelpers, knownHelpersOnly: true })};`;
}
