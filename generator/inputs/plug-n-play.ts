// Yarn's Plug'n'Play has no node_modules folders. Here it seems to have them: each folder has one, with a link to every
// package that it may import. So all that looks for a package in the usual way finds it. Yarn makes its zips readable.
import fs from "node:fs";
import module from "node:module";
import { isInside, isInstalled, resolve } from "../text/paths.js";

interface PnpApi {
  resolveToUnqualified(name: string, issuer: string, options: { considerBuiltins: boolean }): string | null;
  findPackageLocator(path: string): object | null;
  getPackageInformation(
    locator: object,
  ): { packageLocation: string; packageDependencies: ReadonlyMap<string, unknown> } | null;
  getAllLocators?(): object[];
  resolveVirtual?(path: string): string | null;
}

const IN_MODULES = /^(.*)\/node_modules(?:\/(@[^/]+)|\/((?:@[^/]+\/)?[^/@.][^/]*)(\/.*)?)?$/;

const virtualWorkspaces = new WeakMap<PnpApi, readonly { real: string; virtual: string }[]>();

export const IS_PLUG_N_PLAY = process.versions.pnp !== undefined;

/** Where a path really is. A folder of packages that does not exist is answered for by the folder that it is in. */
export function realLocation(file: string): string {
  const [, folder, scope, name, rest = ""] = (IS_PLUG_N_PLAY && IN_MODULES.exec(file)) || [];
  if (folder === undefined || fs.existsSync(`${folder}/node_modules/${name ?? scope ?? ""}`)) return file;
  try {
    const api = apiFor(folder);
    if (name === undefined) return api ? folder : file;
    const found = api && (packageFrom(api, name, folder) ?? peerFrom(api, name, folder));
    return found ? found + rest : file;
  } catch {
    return file;
  }
}

/** Yarn gives a package with peer dependencies a virtual path for each of its users. A workspace has only its own here. */
function packageFrom(api: PnpApi, name: string, folder: string): string | undefined {
  try {
    const found = api.resolveToUnqualified(name, `${folder}/`, { considerBuiltins: false });
    const real = found && api.resolveVirtual?.(found);
    return found ? resolve(real && !isInstalled(resolve(real)) ? real : found) : undefined;
  } catch {
    // Yarn throws for a package that is no dependency.
    return undefined;
  }
}

/** Only from a virtual path does a workspace see its peer dependencies. */
function peerFrom(api: PnpApi, name: string, folder: string): string | undefined {
  if (!virtualWorkspaces.has(api)) {
    const locations = (api.getAllLocators?.() ?? []).flatMap(
      (each) => api.getPackageInformation(each)?.packageLocation ?? [],
    );
    const pairs = locations.flatMap((virtual) => {
      const real = api.resolveVirtual?.(virtual);
      return real && !isInstalled(resolve(real)) ? { real: resolve(real), virtual: resolve(virtual) } : [];
    });
    virtualWorkspaces.set(api, pairs);
  }
  const own = virtualWorkspaces.get(api)?.filter(({ real }) => isInside(real, folder));
  return own?.map(({ virtual }) => packageFrom(api, name, virtual)).find(Boolean);
}

/** The packages in a folder such as `node_modules/@types`, if only Plug'n'Play has it. */
export function packagesIn(scopeFolder: string): string[] | undefined {
  const [, folder, scope, name] = (IS_PLUG_N_PLAY && IN_MODULES.exec(scopeFolder)) || [];
  if (folder === undefined || name !== undefined || realLocation(scopeFolder) === scopeFolder) return undefined;
  const api = apiFor(folder);
  const locator = api?.findPackageLocator(`${folder}/`);
  const names = [...((locator && api?.getPackageInformation(locator)?.packageDependencies.keys()) ?? [])];
  return names.flatMap((each) =>
    scope !== undefined && each.startsWith(`${scope}/`) ? each.slice(scope.length + 1) : [],
  );
}

function apiFor(folder: string): PnpApi | undefined {
  return (module as { findPnpApi?: (path: string) => PnpApi | null }).findPnpApi?.(`${folder}/`) ?? undefined;
}
