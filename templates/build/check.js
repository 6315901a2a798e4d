// Checks each built-in template against the type of its model, so that a misspelt name fails the build.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { HELPERS, parsed } from "./precompile.js";

const ts = createRequire(import.meta.url)("typescript");
const ROOT = path.resolve(import.meta.dirname, "../..");

/** The model of a template is the first of these whose pattern matches its name. */
const MODELS = [
  [/^file\./, "generator/render/emitter.ts", "Frame"],
  [/^schema/, "generator/plan/schemas/declarations.ts", "SchemasFileModel"],
  [/./, "generator/plan/factory-file.ts", "FactoryFileModel"],
];

/** One line for each fault in the templates of a folder. */
export function templateErrors(folder = path.join(ROOT, "templates")) {
  const options = { strict: true, lib: ["lib.es5.d.ts"], types: [], module: ts.ModuleKind.NodeNext };
  const program = ts.createProgram(
    MODELS.map(([, file]) => path.join(ROOT, file)),
    options,
  );
  const checker = program.getTypeChecker();
  return fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".hbs"))
    .flatMap((name) => {
      const [, file, model] = MODELS.find(([pattern]) => pattern.test(name));
      const module = checker.getSymbolAtLocation(program.getSourceFile(path.join(ROOT, file)));
      const root = checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports(model, module));
      const faults = faultsIn(parsed(path.join(folder, name)), root, checker);
      return faults.map(
        ([{ loc }, message]) => `templates/${name}:${loc.start.line}:${loc.start.column + 1} ${message}`,
      );
    });
}

function faultsIn(tree, root, checker) {
  const faults = [];
  const fail = (node, message) => void faults.push([node, message]);
  const data = { root, export: checker.getStringType(), exported: checker.getBooleanType() };

  function typeOf(node, context) {
    if (node.type !== "PathExpression") return void visit(node, context);
    const [start, parts] = node.data ? [data[node.parts[0]], node.parts.slice(1)] : [context, node.parts];
    const type = parts.reduce(
      (outer, name) => {
        const member = outer && checker.getNonNullableType(outer).getProperty(name);
        return member && checker.getTypeOfSymbol(member);
      },
      node.depth === 0 ? start : undefined,
    );
    return type ? checker.getNonNullableType(type) : fail(node, `the model has no ${node.original} here`);
  }

  const isCode = (type) => type.getNumberIndexType()?.aliasSymbol?.name === "CodePart";

  function visit(node, context) {
    if (node.type === "Program") return node.body.forEach((statement) => visit(statement, context));
    if (!node.path) return;
    if (node.type === "MustacheStatement" && node.params.length === 0) {
      const type = typeOf(node.path, context);
      const isPrintable = !type || isCode(type) || checker.isTypeAssignableTo(type, checker.getStringType());
      return isPrintable || fail(node, `${node.path.original} is neither text nor code`);
    }
    const helper = node.path.original;
    if (![...HELPERS, "each", "if", "unless"].includes(helper)) return fail(node, `there is no helper ${helper}`);
    const values = [...node.params, ...(node.hash?.pairs ?? []).map(({ value }) => value)];
    const [first] = values.map((value) => typeOf(value, context));
    if (first && HELPERS.includes(helper) && !isCode(first)) fail(node, `${helper} needs a reference`);
    const inner =
      helper === "each" ? first && (first.getNumberIndexType() ?? fail(node, "each needs a list")) : context;
    if (node.program && inner) visit(node.program, inner);
    if (node.inverse) visit(node.inverse, context);
  }

  visit(tree, root);
  return faults;
}
