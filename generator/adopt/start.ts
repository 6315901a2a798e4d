// What the command line and the project's config say, before any source is read.
import path from "node:path";
import { type Config, type FactoryConfig, loadConfig } from "../config/config.js";
import { rebased } from "../config/new-config.js";
import type { FactoryOptions } from "../config/options.js";
import type { Request } from "../config/request.js";
import { CONFIG_NAME } from "../config/source.js";
import { type Diagnostic, tidy } from "../diagnostics/diagnostic.js";
import { Inputs } from "../inputs/inputs.js";
import { packageFolder } from "../inputs/packages.js";
import { child, isInside, relative } from "../text/paths.js";
import { newConfig } from "./propose/config-edit.js";
import { tsconfigOf, tsconfigsIn } from "./read/project.js";
import { Refusal, refuseOnErrors } from "./refusal.js";

export interface Start {
  readonly config: Config;
  /** The options that the user gave as flags, and a `tsconfig` if the registry's is not the config's. */
  readonly flags: FactoryOptions;
  /** What a new factory would inherit, as far as it matters to a trial. */
  readonly shared: FactoryOptions;
  /** Says where to look for the registry. */
  readonly factory: FactoryConfig;
}

/** From the top of a monorepo, the config goes into the registry's package, where a run in that package finds it too. */
export function inPackageOf(file: string, request: Request): Request {
  const inputs = new Inputs();
  const cwd = packageFolder(path.dirname(file), inputs);
  const hasConfig = (folder: string): boolean =>
    loadConfig({ ...request, cwd: folder, overrides: {} }, inputs, []).file !== undefined;
  const isPackage = isInside(request.cwd, cwd) && tsconfigsIn(cwd, inputs).length > 0;
  if (!isPackage || request.config !== undefined || (hasConfig(request.cwd) && !hasConfig(cwd))) return request;
  return { ...request, cwd, overrides: rebased(request.overrides as Record<string, unknown>, request.cwd, cwd) };
}

/** `file` is the registry's, if one is named. */
export function startOf(request: Request, file: string | undefined): Start {
  const inputs = new Inputs();
  const found: Diagnostic[] = [];
  const config = loadConfig({ ...request, overrides: {} }, inputs, found);
  const { root } = config;
  const [first] = config.factories;
  // A folder with no config and no tsconfig has no factory that could lack one.
  const faults = [
    ...found.filter(({ code }) => config.file !== undefined || code !== "tsconfig-not-found"),
    ...inputs.diagnostics,
  ];
  refuseOnErrors(tidy(faults));

  const named = first?.placeOf("tsconfig") && first.tsconfig;
  const given = rebased(request.overrides as Record<string, unknown>, request.cwd, root) as FactoryOptions;
  const nearest = given.tsconfig === undefined && file !== undefined ? tsconfigOf(file, named, inputs) : undefined;
  const flags =
    nearest === undefined || nearest === first?.tsconfig ? given : { tsconfig: relative(root, nearest), ...given };
  const shared = { tsconfig: named && relative(root, named) };
  const alone = aloneIn(root, { ...shared, ...flags });
  const [factory] = loadConfig(alone.request, new Inputs(alone.drafts), faults).factories;
  refuseOnErrors(tidy(faults));
  if (!factory) throw new Refusal(...faults);
  return { config, flags, shared, factory };
}

/** A request for one factory with these options, from a config that is only a draft. */
export function aloneIn(root: string, options: FactoryOptions): { request: Request; drafts: Map<string, Buffer> } {
  const file = child(root, `adopt.${CONFIG_NAME}`);
  return {
    request: { cwd: root, config: file, overrides: {} },
    drafts: new Map([[file, Buffer.from(newConfig(options))]]),
  };
}
