// Draws a small project with a registry that is kept by hand, with what real ones have: guards and flags between the
// entries, arguments that throw or count their reads, names that hide each other, helpers, methods, barrels, side effects
// on loading, cycles, and CommonJS with statements between its imports.
import fc from "fast-check";
import { type Files, tsconfig } from "./project.js";

class Dice {
  readonly #numbers: number[];

  constructor(seed: number) {
    this.#numbers = fc.sample(fc.noBias(fc.nat(99_999)), { seed, numRuns: 500 });
  }

  one<T>(...choices: T[]): T {
    return choices[this.#numbers.pop()! % choices.length];
  }

  percent(chance: number) {
    return this.#numbers.pop()! % 100 < chance;
  }

  maybe(chance: number, ...texts: string[]) {
    return this.percent(chance) ? this.one(...texts) : "";
  }

  shuffled<T>(items: T[]) {
    return items
      .map((item) => ({ item, rank: this.#numbers.pop()! }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }
}

interface Product {
  name: string;
  key: string;
  takes: boolean;
}

interface Row {
  key: string;
  value: string;
}

const BASE = `export interface Config { token: string }
export interface Options { config: Config; remote?: { auth: Config }; kind: string; flag: boolean }
export interface Shop { id: string }
export const log: unknown[] = [];
export const note = (...words: unknown[]): number => log.push(words);
export const world = { region: "none" };
let count = 0;
export const next = (): Config => ({ token: "call " + String(++count) });
export const counted = { get config(): Config { return next(); } };
`;
const FROM_BASE = `import { type Config, type Options, type Shop, counted, next, note, world } from "./base.js";\n`;
const fileOf = (name: string) => `./${name.toLowerCase()}.js`;

/** `earlier` are the products that it may need as it loads, and `later` those that it may use once it runs. */
function productFile(dice: Dice, { name, key, takes }: Product, earlier: Product[], later: Product[], noise: number) {
  const needed = earlier.length > 0 && dice.percent(noise) ? dice.one(...earlier).name : undefined;
  const rival = later.length > 0 && dice.percent(noise) ? dice.one(...later).name : undefined;
  const loads = `note("${name} loads");`;
  const members = [
    needed &&
      dice.one(`static rivals = [${needed}];`, "static rivals = rivals();", "static rivals = [1].map(() => rivals());"),
    rival && `isRival(other: unknown) { return other instanceof ${rival}; }`,
    dice.maybe(noise, `static { ${loads} }`, `static home = world.region; home = ${name}.home;`),
  ];
  const usesRegistry = dice.percent(noise / 2);
  return `${FROM_BASE}${[needed, rival].map((each) => (each ? `import { ${each} } from "${fileOf(each)}";\n` : "")).join("")}
${usesRegistry ? `import * as registry from "./registry.js";\nexport const all = () => registry;` : ""}
${needed ? `function rivals() { return [${needed}]; }` : ""}
export class ${name} implements Shop {
  id = "${key}";
  ${members.filter(Boolean).join("\n  ")}
  constructor(${takes ? "config: Config" : ""}) { note("new ${name}"${takes ? ", config" : ""}); }
}
${dice.maybe(noise, loads, `if (world) ${loads}`, `world.region = "${key}";`)}`;
}

/** The entries. A helper in `make.ts`, or a method, stands between some of them and their products. */
function rowsOf(dice: Dice, products: Product[], argument: string, asClasses: boolean, hasMethods: boolean): Row[] {
  const given = ({ takes }: Product, text = argument) => (takes ? text : "");
  const plain = (each: Product) => `new ${each.name}(${given(each)})`;
  const odd = (each: Product) =>
    dice.one(
      `new ${each.name}(${given(each, `{ token: "own" }`)})`,
      `(options.flag ? ${plain(each)} : ${plain(products[0])})`,
      `make${each.name}(${given(each)})`,
      `make${each.name}(${given(each)})`,
      `own${each.name}()`,
      hasMethods ? `this.create${each.name}(${given(each)})` : plain(each),
    );
  const rows = products.map((each) => ({
    key: each.key,
    value: asClasses ? each.name : dice.percent(25) ? odd(each) : plain(each),
  }));
  const extra = dice.one(...products);
  const more = dice.percent(35)
    ? [{ key: dice.one("odd", "404"), value: asClasses ? extra.name : dice.one(plain(extra), odd(extra)) }]
    : [];
  return dice.shuffled([...rows, ...more]);
}

function branches(dice: Dice, rows: Row[], isSwitch: boolean) {
  const subject = dice.one("name", "name", "name.toLowerCase()", "options.kind");
  const target = dice.maybe(35, "shop", "returnValue");
  const give = (value: string) => (target ? `${target} = ${value};` : `return ${value};`);
  const other = dice.one(
    `throw new Error("no " + name);`,
    `note("other");`,
    `const config = { token: "hidden" }; note(config);`,
    "",
  );
  const cases = rows.map(
    ({ key, value }) =>
      `${dice.maybe(12, `case "old": note("falls");\n`, `case world.region: note("region"); break;\n`)}case "${key}": ${give(value)}${target && " break;"}`,
  );
  const between = () =>
    dice.maybe(
      15,
      `if (options.flag || ${subject} === "odd") { ${give(`{ id: "flagged" }`)} }`,
      `if (${subject} === "old") { name = "amazon"; }`,
    );
  const links = [
    dice.maybe(25, `if (!name) { ${give(`{ id: "nameless" }`)} }`),
    ...rows.flatMap(({ key, value }) => [`if (${subject} === "${key}") { ${give(value)} }`, between()]),
  ].filter(Boolean);
  const joint = dice.one(
    () => " else ",
    () => "\n",
    () => dice.one("\n", " else ", `\nnote("between");\n`),
  );
  const code = isSwitch
    ? `switch (${subject}) {\n${cases.join("\n")}\n${dice.maybe(15, `case "last": name = "ebay";\n`)}${other && `default: { ${other} }`}\n}`
    : links.reduce((text, link) => text + joint() + link) + (other && ` else { ${other} }`);
  return `${target && `let ${target}: Shop | undefined;\n`}${code}\nreturn ${target || "undefined"};`;
}

function table(dice: Dice, shape: string, rows: Row[], type: string) {
  const each = (line: (key: string, value: string) => string) =>
    rows.map(({ key, value }) => line(`"${key}"`, value)).join("\n");
  const between = () => dice.maybe(10, "\nnote([...shops.keys()]);");
  return {
    object: `const shops: Record<string, ${type}> = {\n${each((key, value) => `${key}: ${value},`)}\n};`,
    Map: `const shops = new Map<string, ${type}>([\n${each((key, value) => `[${key}, ${value}],`)}\n]);`,
    calls: `const shops = new Map<string, ${type}>();\n${each((key, value) => `shops.set(${key}, ${value});${between()}`)}`,
    chain: `const shops = new Map<string, ${type}>()\n${each((key, value) => `.set(${key}, ${value})`)};`,
    list: `const shops: (${type})[] = [\n${each((_, value) => `${value},`)}\n];`,
  }[shape];
}

/** Each registry exports `Mall`, whose `open(name, config, options)` gives a product or a table. */
function registrySource(dice: Dice, products: Product[]) {
  const shape = dice.one("switch", "switch", "ifs", "ifs", "object", "Map", "calls", "chain", "list");
  const isBranching = shape === "switch" || shape === "ifs";
  const onLoad = !isBranching && dice.percent(50);
  const form = isBranching
    ? "instances"
    : dice.one("instances", "instances", "classes", shape === "list" ? "instances" : "builders");
  const argument = dice.one(
    "config",
    "config",
    "config",
    "options.config",
    "options.remote!.auth",
    "counted.config",
    "next()",
    "{ ...config }",
  );
  const drawn = rowsOf(dice, products, argument, form === "classes", !onLoad);
  const parameter = dice.one("config", "config", "given");
  const rows =
    form === "builders" ? drawn.map(({ key, value }) => ({ key, value: `(${parameter}) => ${value}` })) : drawn;
  const type = { instances: "Shop", classes: "new (config: Config) => Shop", builders: "(config: Config) => Shop" }[
    form
  ]!;
  const code = isBranching ? branches(dice, rows, shape === "switch") : table(dice, shape, rows, type)!;
  const methods = products
    .filter(({ name }) => code.includes(`this.create${name}`))
    .map(
      ({ name, takes }) =>
        `${dice.one("protected", "private")} create${name}(${takes ? "config: Config" : ""}): Shop { return new ${name}(${takes ? "config" : ""}); }`,
    );
  return `const config: Config = { token: "top" };
const options: Options = { config, remote: { auth: config }, kind: "ebay", flag: false };
${onLoad ? code : ""}
export class Mall {
  open(name: string, config: Config, options: Options): ${isBranching ? "Shop | undefined" : "unknown"} {
${onLoad ? "" : code}${isBranching ? "" : "\nreturn shops;"}
  }
  ${methods.join("\n  ")}
}
`;
}

export function randomProject(seed: number): Files {
  const dice = new Dice(seed);
  const noise = dice.one(0, 15, 40);
  const names = dice.shuffled(["Amazon", "Ebay", "Etsy", "Target", "Walmart"]).slice(dice.one(0, 1, 2));
  const products = names.map((name) => ({ name, key: name.toLowerCase(), takes: dice.percent(70) }));
  const source = registrySource(dice, products);
  const direct = products.filter(({ name }) => new RegExp(`\\b${name}\\b`).test(source));
  const helpers = [...new Set(source.match(/\b(?:make|own)[A-Z]\w+/g))];
  const imports = [
    ...(dice.percent(25)
      ? [`import { ${direct.map(({ name }) => name)} } from "./all.js";`]
      : direct.map(({ name }) => `import { ${name} } from "${fileOf(name)}";`)),
    helpers.length > 0 ? `import { ${helpers} } from "./make.js";` : "",
    dice.maybe(noise, `import "./setup.js";`),
  ];
  const made = products.filter(({ name }) => helpers.some((helper) => helper.endsWith(name)));
  const entryOnly = dice.percent(15);
  const files: Files = {
    "src/service.ts": null,
    "tsconfig.json": tsconfig({}, entryOnly ? { include: undefined, files: ["src/registry.ts"] } : {}),
    "src/base.ts": BASE,
    "src/setup.ts": `${FROM_BASE}world.region = "set up"; note("setup");`,
    "src/all.ts":
      dice.maybe(noise, `import "./setup.js";\n`) +
      products.map(({ name }) => `export * from "${fileOf(name)}";\n`).join(""),
    "src/make.ts": `${FROM_BASE}${made.map(({ name }) => `import { ${name} } from "${fileOf(name)}";\n`).join("")}
const config: Config = { token: "helper" };
${dice.maybe(noise, `note("helpers load");`)}
${made
  .map(
    ({
      name,
      takes,
    }) => `export const make${name} = (${takes ? "config: Config" : ""}): Shop => new ${name}(${takes ? "config" : ""});
export function own${name}(): Shop { return new ${name}(${takes ? "config" : ""}); }`,
  )
  .join("\n")}`,
    ...Object.fromEntries(
      products.map((each, at) => [
        `src/${each.key}.ts`,
        productFile(dice, each, products.slice(0, at), products.slice(at + 1), noise),
      ]),
    ),
  };
  const shuffled = dice.shuffled(imports.filter(Boolean));
  const isCommonJs = dice.percent(40);
  const statement = () => dice.maybe(isCommonJs ? 35 : 0, `world.region = "between";\n`, `note("between imports");\n`);
  return {
    ...files,
    "package.json": { type: isCommonJs ? "commonjs" : "module" },
    "src/registry.ts": `${FROM_BASE}${shuffled.map((line) => `${statement()}${line}\n`).join("")}\n${source}`,
  };
}

/** Prints all that a caller of such a registry can see: the loads, and each call's result, error and constructions. */
export const PROBE = `const { log } = await import("./base.js");
const { Mall } = await import("./registry.js");
class Outlet extends Mall {}
for (const name of ["Amazon", "Ebay", "Etsy", "Target", "Walmart"])
  if (process.argv[2].includes("protected create" + name)) Outlet.prototype["create" + name] = () => ({ id: "overridden" });
const seen = [];
const shown = (value) => {
  if (typeof value === "function") return /^class/.test(value) ? value.name : shown(value({ token: "built" }));
  if (value?.id) return [value.id, value.home, seen.includes(value) ? seen.indexOf(value) : seen.push(value)];
  return value && [...(value instanceof Map ? value : Object.entries(value))].map(([key, each]) => [key, shown(each)]);
};
console.log("loads", JSON.stringify(log.splice(0)));
for (const flag of [false, true])
  for (const name of ["amazon", "ebay", "EBAY", "etsy", "target", "walmart", "odd", "404", "old", "last", "none", "toString", undefined]) {
    const config = { token: "given" };
    let result;
    try {
      result = shown(new Outlet().open(name, config, { config, remote: flag ? undefined : { auth: config }, kind: name, flag }));
    } catch (error) {
      result = "throws " + (error instanceof TypeError || error.message);
    }
    console.log(name, JSON.stringify([result, log.splice(0)]));
  }
`;
