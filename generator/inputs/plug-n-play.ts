// Yarn's Plug'n'Play has no node_modules folders. Here it seems to have them: each folder has one, with a link to every
// package that it may import. So all that looks for a package in the usual way finds it. Yarn makes its zips readable.
import fs from "node:fs";
import module from "node:module";
import { resolve } from "../text/paths.js";

interface PnpApi {
  resolveToUnqualified(name: string, issuer: string, options: { considerBuiltins: boolean }): string | null;
  findPackageLocator(path: string): object | null;
  getPackageInformation(locator: object): { packageDependencies: ReadonlyMap<string, unknown> } | null;
}

const IN_MODULES = /^(.*)\/node_modules(?:\/(@[^/]+)|\/((?:@[^/]+\/)?[^/@.][^/]*)(\/.*)?)?$/;

export const IS_PLUG_N_PLAY = process.versions.pnp !== undefined;

/** Where a path really is. A folder of packages that does not exist is answered for by the folder that it is in. */
export function realLocation(file: string): string {
  const [, folder, scope, name, rest = ""] = (IS_PLUG_N_PLAY && IN_MODULES.exec(file)) || [];
  if (folder === undefined || fs.existsSync(`${folder}/node_modules/${name ?? scope ?? ""}`)) return file;
  try {
    const api = apiFor(folder);
    if (name === undefined) return api ? folder : file;
    const found = api?.resolveToUnqualified(name, `${folder}/`, { considerBuiltins: false });
    return found ? resolve(found) + rest : file;
  } catch {
    // Yarn throws for a package that is no dependency.
    return file;
  }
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
