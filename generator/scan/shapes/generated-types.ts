// A setting may have a type that factorygen generates, such as `ServiceConfig`. No output is ever read, so for the
// schemas the checker is given these declarations in its place.
import { ts } from "ts-morph";
import type { FactoryConfig } from "../../config/config.js";
import { associatedExportNames, associatedNames, baseName, exportNames } from "../../model/export-names.js";
import { keyWriter } from "../../model/keys.js";
import { type FactoryModel, type Parameter, type Product, settingsOf } from "../../model/model.js";
import { HEADER } from "../../text/header.js";
import { stringLiteral } from "../../text/identifiers.js";
import { questionText } from "../products/structural.js";

const CONFIGS = "Configs_";
const WITHOUT = "type Without_<T, K> = { [P in keyof T as P extends K ? never : P]: T[P] };";

/** The types that an output exports, as far as JSON can hold them. */
export function generatedTypes({ contract, products, keyType }: FactoryModel, factory: FactoryConfig): string {
  const base = baseName(factory, contract);
  const names = exportNames(base, factory.functionName);
  const key = `N extends ${names.ServiceName} = ${names.ServiceName}`;
  const tagged = (name: string, row: string): string => `export type ${name}<${key}> = { [K in N]: ${row} }[N];`;
  const keyCode = keyWriter({ keyType });
  const typeOf = (each: string): string => questionText(keyCode(each).literal);
  const table = (name: string, row: (product: Product, literal: string) => string): string => {
    const rows = products.flatMap((product) =>
      product.keys.map((each) => `${stringLiteral(each)}: ${row(product, typeOf(each))};`),
    );
    return `interface ${name} { ${rows.join(" ")} }`;
  };
  const literals = products.flatMap(({ keys }) => keys.map(typeOf));
  return [
    HEADER,
    `export declare const ${names.serviceNames}: readonly [${literals.join(", ")}];`,
    `export type ${names.ServiceName} = ${literals.join(" | ") || "never"};`,
    `declare class Product_ {}`,
    `export type ${names.ServiceOf}<${key}> = Product_;`,
    ...[names.ServiceFactory, names.ServiceRegistry, names.ServiceDependencies].map(
      (name) => `export type ${name}<T = never> = Product_;`,
    ),
    tagged(names.AnyService, "{ kind: K; service: Product_ }"),
    table("Args_", argsOf),
    `export type ${names.ServiceArgs}<${key}> = Args_[N];`,
    table(
      "Specs_",
      (product, literal) => `{ kind: ${literal}; args${product.builder.needsArguments ? "" : "?"}: Args_[${literal}] }`,
    ),
    `export type ${names.ServiceSpec}<${key}> = Specs_[N];`,
    WITHOUT,
    table(CONFIGS, configOf),
    `export type ${names.ServiceConfig}<${key}> = ${CONFIGS}[N];`,
    ...associatedNames(contract).flatMap((name, index) => {
      const { QueryOf, AnyQuery } = associatedExportNames(base, name);
      return [
        table(`${name}Table_`, ({ associated }) => questionText(associated[index]?.text ?? [])),
        `export type ${QueryOf}<${key}> = ${name}Table_[N];`,
        tagged(AnyQuery, `{ kind: K; value: ${QueryOf}<K> }`),
      ];
    }),
    "export {};",
  ].join("\n");
}

function argsOf({ builder }: Product): string {
  const element = ({ kind, type }: Parameter): string =>
    `${kind === "rest" ? "..." : ""}(${questionText(type)})${kind === "optional" ? "?" : ""}`;
  return builder.signatures.map((parameters) => `[${parameters.map(element).join(", ")}]`).join(" | ");
}

function configOf(product: Product, literal: string): string {
  const settings = settingsOf(product).map(({ name, type, dispensable, members }) => {
    const omitted = members.map((member) => stringLiteral(member.name)).join(" | ");
    const text = omitted === "" ? questionText(type) : `Without_<${questionText(type)}, ${omitted}>`;
    return `${stringLiteral(name)}${dispensable ? "?" : ""}: ${text}`;
  });
  return product.configurable ? `{ ${[`kind: ${literal}`, ...settings].join("; ")} }` : "never";
}

/** Those of these types that make up the `ServiceConfig` of an output, if they are all there. */
export function configsAmong(types: readonly ts.Type[], output: string): ts.Type[] {
  const tableOf = (type: ts.Type): ts.InterfaceDeclaration | undefined => {
    const node = type.getSymbol()?.declarations?.[0];
    const table = node && ts.isTypeLiteralNode(node) ? node.parent.parent : undefined;
    const isIt = table && ts.isInterfaceDeclaration(table) && table.name.text === CONFIGS;
    return isIt && table.getSourceFile().fileName === output ? table : undefined;
  };
  const rows = types.filter(tableOf);
  const all =
    rows[0] &&
    tableOf(rows[0])?.members.filter(
      (row) => ts.isPropertySignature(row) && row.type?.kind !== ts.SyntaxKind.NeverKeyword,
    );
  return rows.length === all?.length ? rows : [];
}
