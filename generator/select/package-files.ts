// The files of a package that may import something, whether or not a tsconfig has them.
import type { Inputs } from "../inputs/inputs.js";
import { packageFolder } from "../inputs/packages.js";
import { SOURCE_EXTENSION, child } from "../text/paths.js";

const COMPONENT = /\.(?:vue|svelte|astro|mdx)$/;
/** What tools write at the top of a package. */
const BUILT = /^(?:dist|build|out|coverage)$/;

export function mayImport(name: string): boolean {
  return SOURCE_EXTENSION.test(name) || COMPONENT.test(name);
}

/** Those of the package that has `folder`, less what is installed or hidden. `built` are more folders to pass by. */
export function packageFiles(folder: string, inputs: Inputs, built: readonly string[] = []): string[] {
  const top = packageFolder(folder, inputs);
  const files: string[] = [];
  const pending = [top];
  const entered = new Set<string>();
  for (const each of pending) {
    const listing = inputs.list(each);
    const real = inputs.realPath(each);
    if (entered.has(real)) continue;
    entered.add(real);
    for (const name of listing.files) if (mayImport(name)) files.push(child(each, name));
    for (const name of listing.folders) {
      const isHidden = name.startsWith(".") && !/^\.(?:storybook|vitepress|server|client)$/.test(name);
      const isBuilt = (each === top && BUILT.test(name)) || built.includes(child(each, name));
      if (name !== "node_modules" && !isHidden && !isBuilt) pending.push(child(each, name));
    }
  }
  return files;
}
