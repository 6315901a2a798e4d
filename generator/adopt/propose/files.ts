// The fewest edits that give the registered products their keys, and keep all others out: options first, then tags.
import path from "node:path";
import { compareText } from "../../text/order.js";
import { commonFolder, isInside, isInstalled, relative } from "../../text/paths.js";
import { factoryTag } from "../../text/tags.js";
import { type Implementer, type Named, isSame } from "../read/registry.js";
import type { KeyedProduct } from "./decision.js";
import type { Tag } from "./tags.js";

export interface Proposal {
  readonly include: readonly string[] | undefined;
  readonly exclude: readonly string[];
  readonly tags: readonly Tag[];
}

/** Past this many files to exclude outside the products' folder, or their few folders, it is shorter to include those. */
const MAX_EXCLUDED = 3;

/** `unwanted` would be products, or errors, unless they are kept out. `known` are those that could be given a tag. */
export function propose(
  adopted: readonly KeyedProduct[],
  unwanted: readonly Named[],
  known: readonly Implementer[],
  areModules: boolean,
  root: string,
): Proposal {
  const own = [...new Set(adopted.flatMap((each) => (each.package === undefined ? each.place.file : [])))];
  const isNeeded = ({ place }: Named): boolean => adopted.some((each) => each.place.file === place.file);
  const needless = [...new Set(unwanted.filter((each) => !isNeeded(each)).map(({ place }) => place.file))].sort();
  const beyond = (folders: readonly string[]): string[] =>
    needless.filter((file) => !folders.some((folder) => isInside(folder, file)) && !isInstalled(file));
  const common = [commonFolder(own) ?? root];
  const several = [...new Set(own.map((file) => path.posix.dirname(file)))].sort();
  const savesMore = several.length <= MAX_EXCLUDED && beyond(several).length > beyond(common).length + MAX_EXCLUDED;
  const folders = savesMore ? several : common;
  const outside = beyond(folders);
  // Once the old imports are gone, only `include` brings such a product into the project.
  const isUnlisted = adopted.some(({ isListed }) => !isListed);
  const narrows = own.length > 0 && (isUnlisted || outside.length > MAX_EXCLUDED) && !areModules;
  const patternOf = (file: string): string =>
    isInstalled(file) ? file.replace(/^.*\/node_modules\//, "**/node_modules/") : relative(root, file);

  const keyTags = adopted.flatMap((product) => {
    const { tagPlace: at, needsTag: reason, keys } = product;
    return at && reason !== undefined ? { product, at, text: factoryTag(keys), reason } : [];
  });
  const ignoreTags = known.flatMap((product) => {
    const { tagPlace: at } = product;
    const needsTag = at && isNeeded(product) && unwanted.some((each) => isSame(each, product));
    return needsTag
      ? {
          product,
          at: { ...at, tagged: false },
          text: "@factoryIgnore",
          reason: "it is not adopted, and its file has a product",
        }
      : [];
  });
  const narrowed = narrows ? folders.map((folder) => relative(root, folder) || ".") : undefined;
  return {
    include: areModules ? modulePatterns(own.map(patternOf)) : narrowed,
    exclude: needless.filter((file) => !narrows || !outside.includes(file)).map(patternOf),
    tags: [...keyTags, ...ignoreTags].sort(
      (a, b) => compareText(a.product.place.file, b.product.place.file) || a.at.start - b.at.start,
    ),
  };
}

/** Files of one name in neighbouring folders get a pattern, and else files of one folder. So a new module is found. */
function modulePatterns(files: readonly string[]): string[] {
  const acrossFolders = (file: string): string => file.replace(/[^/]+(?=\/[^/]+$)/, "*");
  const inFolder = (file: string): string => file.replace(/[^/]+(?=\.[^./]+$)/, "*");
  const shared = (patternOf: (file: string) => string, file: string): string | undefined =>
    files.some((other) => other !== file && patternOf(other) === patternOf(file)) ? patternOf(file) : undefined;
  return [...new Set(files.map((file) => shared(acrossFolders, file) ?? shared(inFolder, file) ?? file))].sort();
}
