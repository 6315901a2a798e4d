// Works out what `factorygen init` would write.
import fs from "node:fs";
import path from "node:path";
import { type Config, loadConfig } from "../config/config.js";
import { rebased, schemaPath } from "../config/new-config.js";
import type { KindName } from "../config/options.js";
import type { Request } from "../config/request.js";
import { CONFIG_NAME, parseJson } from "../config/source.js";
import { type Diagnostic, error, hasErrors, warning } from "../diagnostics/diagnostic.js";
import { Inputs } from "../inputs/inputs.js";
import { exportNames } from "../model/export-names.js";
import { runPipeline } from "../pipeline.js";
import { formatterOf } from "../render/format/project-files.js";
import type { Run } from "../run.js";
import type { LikelyContract } from "../scan/contract/likely.js";
import { upperFirst } from "../text/identifiers.js";
import { child, relative, resolve } from "../text/paths.js";
import { packageManagerOf } from "./package-manager.js";
import { type ScriptEdit, addScripts } from "./package-scripts.js";

export interface Setup {
  readonly diagnostics: readonly Diagnostic[];
  /** How the project's package manager runs a command. */
  readonly exec?: string;
  /** For the user to choose from, if no contract stood out. */
  readonly likely?: readonly LikelyContract[];
  /** `text` is undefined for a config that is already there. */
  readonly config?: {
    readonly file: string;
    readonly text: string | undefined;
    readonly contract: string;
    readonly values?: boolean;
  };
  readonly packageJson?: (ScriptEdit & { readonly file: string }) | undefined;
}

const CONTRACT_FAULTS = new Set(["contract-not-found", "ambiguous-contract", "invalid-contract"]);

export async function planSetup(request: Request): Promise<Setup> {
  const inputs = new Inputs();
  const diagnostics: Diagnostic[] = [];
  const named = request.config === undefined ? undefined : resolve(request.cwd, request.config);
  const isNew = named !== undefined && !inputs.isFile(named);
  const asked = isNew ? { ...request, config: undefined } : request;
  const config = loadConfig(asked, inputs, diagnostics);
  const existing = isNew ? undefined : config.file;
  const file = existing ?? named ?? child(config.root, CONFIG_NAME);
  const folder = path.dirname(file);
  const { exec, runsPreScripts } = packageManagerOf(folder, inputs, process.env);
  const packageJson = planPackageJson(file, runsPreScripts, inputs, diagnostics);
  diagnostics.push(...inputs.diagnostics);
  if (hasErrors(diagnostics)) return { diagnostics };
  const contract = config.factories.map((factory) => factory.contract.text).join(", ");
  const flags = request.overrides as Record<string, unknown>;
  if (existing !== undefined) {
    const own = loadConfig({ ...asked, overrides: {} }, inputs, []).factories.map((each) => each.contract.text);
    const unused = Object.keys(flags).map((name) =>
      warning(
        "ignored-option",
        { file },
        `init overwrites nothing, so --${name} has no effect`,
        `set "${name}" in this config`,
      ),
    );
    return {
      diagnostics: [...diagnostics, ...unused],
      config: { file, text: undefined, contract: own.join(", ") },
      packageJson,
      exec,
    };
  }

  const options: Record<string, unknown> & { contract: string } = { contract, ...rebased(flags, request.cwd, folder) };
  const tried = (more: object = {}): Promise<Run> =>
    runPipeline({ ...asked, overrides: { ...flags, ...more } }, { listOnly: true });
  let found = await tried();
  const faults = found.diagnostics.filter(({ code }) => CONTRACT_FAULTS.has(code) || code.startsWith("tsconfig"));
  if (hasErrors(faults)) {
    if (!faults.some(({ code }) => CONTRACT_FAULTS.has(code))) return { diagnostics: faults };
    const likely = await findLikely({ ...config, root: folder }, inputs);
    const chosen = flags.contract === undefined ? standingOut(likely) : undefined;
    if (!chosen) return { diagnostics: faults, likely, exec };
    options.contract = chosen.option;
    found = await tried(rebased({ contract: chosen.option }, folder, request.cwd));
  }
  const [otherKind] = found.otherKinds;
  const noProducts = found.diagnostics.find(({ code }) => code === "no-products");
  // Modules need an `include` too, which only the user can give.
  if (otherKind === "values") options.products = ["values"];
  else if (otherKind && noProducts) diagnostics.push({ ...noProducts, severity: "warning" });
  const names = exportNames(upperFirst(found.factories[0]?.contract ?? ""), "factory");
  const exports = [names.factory, names.ServiceName, "used"];
  const json = `${JSON.stringify({ $schema: schemaPath(folder, inputs), ...options, exports }, null, 2)}\n`;
  const text = (await (await formatterOf(file, undefined))?.(json)) ?? json;
  return {
    diagnostics,
    config: { file, text, contract: options.contract, values: "products" in options },
    packageJson,
    exec,
  };
}

async function findLikely({ factories: [factory], root }: Config, inputs: Inputs): Promise<LikelyContract[]> {
  const { likelyContracts } = await import("../scan/contract/likely.js");
  const of = (kind: KindName): LikelyContract[] =>
    factory ? likelyContracts({ ...factory, products: [kind] }, root, inputs, []) : [];
  const implemented = of("classes");
  return implemented.length > 0 ? implemented : of("values");
}

/** The only candidate. With several, a wrong guess would be worse than a question. */
function standingOut(likely: readonly LikelyContract[]): LikelyContract | undefined {
  return likely.length === 1 ? likely[0] : undefined;
}

function planPackageJson(
  config: string,
  runsPreScripts: boolean,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): Setup["packageJson"] {
  const file = inputs.findUp(path.dirname(config), "package.json");
  const text = file === undefined ? undefined : inputs.read(file);
  if (file === undefined || text === undefined) return undefined;
  const tree = parseJson(file, text, diagnostics);
  if (tree && (tree.type !== "object" || text.trim() === "")) {
    diagnostics.push(error("config-syntax", { file }, "package.json holds no object", "run npm init"));
  }
  const fromPackage = relative(path.dirname(file), config);
  const isFound = fromPackage === CONFIG_NAME || config === file;
  const edit = addScripts(
    text,
    isFound ? "factorygen" : `factorygen --config ${/^[\w./-]+$/.test(fromPackage) ? fromPackage : `"${fromPackage}"`}`,
    runsPreScripts,
  );
  const mark = fs.readFileSync(file, "utf8").startsWith("\ufeff") ? "\ufeff" : "";
  return { ...edit, file, text: mark + edit.text };
}
