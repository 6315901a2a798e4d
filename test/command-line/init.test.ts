import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { packageManagerOf } from "../../generator/init/package-manager.js";
import { addScripts } from "../../generator/init/package-scripts.js";
import { Inputs } from "../../generator/inputs/inputs.js";
import { exportsIn } from "../support/exports.js";
import { type Files, emptyProject, project } from "../support/project.js";
import { SHOPS } from "../support/sources.js";

const CONFIG = "factorygen.config.json";
const DRIVERS = {
  "src/service.ts": null,
  "src/db/driver.ts":
    "export interface Driver<Row> { read(): Row }\nexport abstract class Base<Row> implements Driver<Row> { abstract read(): Row }",
  "src/db/all.ts": `import { Base } from "./driver.js";
export class Pg extends Base<1> { read() { return 1 as const; } }\nexport class Lite extends Base<2> { read() { return 2 as const; } }\nexport class Slip extends Error {}`,
};

test("it writes a config and the scripts, and a second run changes nothing", () => {
  const p = project({
    ...SHOPS,
    "package.json": `\ufeff{\n  "type": "module",\n  "scripts": {\n    "build": "tsc",\n    "prebuild": "rm -rf dist"\n  }\n}\n`,
  });
  expect(p.cli(["init"]).status).toBe(0);
  const state = () => [p.read(CONFIG), p.read("package.json")];
  const first = state();
  expect(first).toEqual([
    `{\n  "$schema": "./node_modules/factorygen/schema.json",\n  "contract": "Service",\n  "exports": ["factory", "ServiceName", "used"]\n}\n`,
    `\ufeff{\n  "type": "module",\n  "scripts": {\n    "build": "tsc",\n    "prebuild": "rm -rf dist && factorygen",\n    "factorygen:watch": "factorygen --watch",\n    "factorygen:check": "factorygen --check"\n  }\n}\n`,
  ]);
  expect(p.cli(["init", "--lazy"])).toMatchObject({ status: 0, stdout: expect.stringContaining("kept") });
  expect(state()).toEqual(first);
});

test("it keeps a config in package.json", () => {
  const p = project({ ...SHOPS, "package.json": { type: "module", factorygen: { lazy: true } } });
  expect([p.cli(["init"]).status, p.has(CONFIG)]).toEqual([0, false]);
});

test("it finds a contract of another name, past its base class", async () => {
  const p = project(DRIVERS);
  p.cli(["init", "--registry"]);
  expect(parse(p.read(CONFIG))).toMatchObject({ contract: "./src/db/driver.ts#Driver", registry: true });
  await p.generate();
  expect([p.read(), exportsIn(p.read())]).toEqual([
    expect.stringContaining(`["lite", "pg"]`),
    ["DriverName", "factory"],
  ]);
});

test("with several likely contracts it lists them, writes nothing, and takes the user's choice", () => {
  const p = project({
    ...DRIVERS,
    "src/shape.ts": "export interface Shape { area: number }\nexport class Unit implements Shape { area = 1 }",
  });
  const manifest = p.read("package.json");
  const { status, stdout } = p.cli(["init"]);
  expect([status, p.has(CONFIG), p.read("package.json")]).toEqual([2, false, manifest]);
  expect(stdout).toMatch(/driver\.ts#Driver +2\n +\.\/src\/shape\.ts#Shape +1\n/);
  expect(p.cli(["init", "--contract", "Shpe"]).status).toBe(2);
  expect(p.cli(["init", "--contract", "Shape"]).status).toBe(0);
  expect(parse(p.read(CONFIG)).contract).toBe("Shape");
});

test("a broken package.json is an error, and nothing is written", () => {
  const p = project({ ...SHOPS, "package.json": "{ broken" });
  expect([p.cli(["init"]).status, p.has(CONFIG), p.read("package.json")]).toEqual([2, false, "{ broken"]);
});

const ADDED = [`"factorygen:watch": "fg --watch"`, `"factorygen:check": "fg --check"`];

test.for([
  [
    "tabs and CRLF",
    `{\r\n\t"files": ["a", "b"]\r\n}`,
    `{\r\n\t"files": ["a", "b"],\r\n\t"scripts": {\r\n\t\t${ADDED.join(",\r\n\t\t")}\r\n\t}\r\n}`,
  ],
  [
    "four spaces",
    `{\n    "scripts": {},\n    "x": 1\n}\n`,
    `{\n    "scripts": {\n        ${ADDED.join(",\n        ")}\n    },\n    "x": 1\n}\n`,
  ],
  ["one line", `{"scripts":{"a":"b"}}`, `{"scripts":{"a":"b",${ADDED.join(",").replaceAll(`": "`, `":"`)}}}`],
  ["an empty object", "{}\n", `{\n  "scripts": {\n    ${ADDED.join(",\n    ")}\n  }\n}\n`],
  [
    "scripts of these names",
    `{"scripts":{"prebuild":"factorygen -q","factorygen:watch":"a","factorygen:check":"b"}}`,
    undefined,
  ],
])("the layout of package.json is kept: %s", ([, before = "", after]) => {
  expect(addScripts(before, "fg").text).toBe(after ?? before);
});

describe("init", () => {
  test.for<[Files, string, boolean, string?]>([
    [{}, "npx", true],
    [{ ".npmrc": "ignore-scripts=true" }, "npx", false],
    [{ "yarn.lock": "# yarn lockfile v1\n" }, "yarn", true],
    [{ "yarn.lock": "__metadata:\n" }, "yarn", false],
    [{}, "yarn", false, "yarn/4.9.1 npm/? node/v20"],
    [{ "package.json": { packageManager: "pnpm@8.15.0" } }, "pnpm exec", false],
    [{ "pnpm-lock.yaml": "lockfileVersion: '9.0'\n" }, "pnpm exec", true],
    [
      { "pnpm-lock.yaml": "lockfileVersion: '9.0'\n", "pnpm-workspace.yaml": "enablePrePostScripts: false" },
      "pnpm exec",
      false,
    ],
  ])("knows the package manager of %j", ([files, exec, runsPreScripts, agent]) => {
    expect(
      packageManagerOf(emptyProject().save(files).folder, new Inputs(), {
        npm_config_user_agent: agent,
        npm_config_userconfig: "/nowhere",
      }),
    ).toEqual({ exec, runsPreScripts });
  });

  test.for<[string, Files, Record<string, string>, boolean]>([
    ["the user's .npmrc", { "home/.npmrc": "ignore-scripts = true ; safe" }, {}, false],
    ["a bare name", { "home/.npmrc": "audit=false\r\nignore-scripts\r\n" }, {}, false],
    ["a variable in it", { "home/.npmrc": "ignore-scripts=${SAFE}" }, { SAFE: "true" }, false],
    ["the machine's npmrc", { "prefix/etc/npmrc": `ignore-scripts="true"` }, {}, false],
    ["the environment", {}, { NPM_CONFIG_IGNORE_SCRIPTS: "true" }, false],
    ["Yarn 1's own file", { "yarn.lock": "# yarn lockfile v1\n", ".yarnrc": "ignore-scripts true" }, {}, false],
    ["no comment", { "home/.npmrc": "# ignore-scripts=true\nignore-scripts=false" }, {}, true],
  ])("finds ignore-scripts in %s", ([, files, env, runsPreScripts]) => {
    const p = emptyProject().save(files);
    const places = { npm_config_userconfig: p.path("home/.npmrc"), npm_config_prefix: p.path("prefix") };
    expect(packageManagerOf(p.folder, new Inputs(), { ...places, ...env })).toMatchObject({ runsPreScripts });
  });

  test("goes in front of the build where prebuild would not run", () => {
    const p = project({
      ...SHOPS,
      "package.json": { type: "module", packageManager: "yarn@4.9.1", scripts: { build: "tsc" } },
    });
    expect([p.cli(["init"]).stdout, p.cli(["init"]).status]).toEqual([
      expect.stringContaining("run yarn factorygen"),
      0,
    ]);
    expect(JSON.parse(p.read("package.json")).scripts).toMatchObject({ build: "factorygen && tsc" });
  });
});

describe("init", () => {
  test("names the contract of a config that it keeps", () => {
    const { stdout, stderr } = project(SHOPS, { config: { contract: "Service" } }).cli(["init", "--contract", "Store"]);
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("with the contract Service"),
      expect.stringContaining("--contract has no effect"),
    ]);
  });

  test("heeds pnpm's global config", () => {
    const manifest = { packageManager: "pnpm@10.0.0", scripts: { build: "tsc" } };
    const p = project({ ...SHOPS, "package.json": manifest, "home/pnpm/rc": "enable-pre-post-scripts=false\n" });
    p.cli(["init"], { XDG_CONFIG_HOME: p.path("home") });
    expect(JSON.parse(p.read("package.json")).scripts.build).toBe("factorygen && tsc");
  });
});

test.for([
  [{ compile: "tsc -p .", check: "tsc --noEmit" }, { precompile: "fg" }],
  [{ dist: "tsup src/index.ts", dev: "tsup --watch src" }, { predist: "fg" }],
  [{ dist: "vite build", test: "vitest" }, { predist: "fg" }],
  [{ prebuild: "expo prebuild", build: "expo export" }, { build: "fg && expo export" }],
  [{ prebuild: "expo prebuild", start: "expo start" }, {}],
])("of the scripts %j it hooks %j", ([scripts, hooked]) => {
  const { text, build } = addScripts(JSON.stringify({ scripts }), "fg");
  expect(JSON.parse(text).scripts).toEqual({
    ...scripts,
    ...hooked,
    "factorygen:watch": "fg --watch",
    "factorygen:check": "fg --check",
  });
  expect(build === undefined).toBe(Object.keys(hooked).length === 0);
});
