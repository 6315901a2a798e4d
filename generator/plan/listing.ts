import type { FactoryConfig } from "../config/config.js";
import { displayType } from "../model/code.js";
import { associatedNames, offeredBy } from "../model/export-names.js";
import type { ListedFactory } from "../model/listing.js";
import type { FactoryModel } from "../model/model.js";
import type { Run } from "../run.js";
import { relative } from "../text/paths.js";

export function listFactory({ contract, output, products, skipped }: FactoryModel, root: string): ListedFactory {
  const names = associatedNames(contract);
  return {
    contract: contract.name,
    output: relative(root, output),
    products: products.map(({ keys, name, place, associated }) => ({
      keys,
      name,
      file: relative(root, place.file),
      line: place.line,
      types: Object.fromEntries(names.map((type, index) => [type, displayType(associated[index]?.text ?? [])])),
    })),
    skipped: skipped.map(({ name, place, reason }) => ({
      name,
      file: relative(root, place.file),
      line: place.line,
      reason,
    })),
  };
}

export function listExports({ contract, exports }: FactoryModel, factory: FactoryConfig): Run["exports"][number] {
  if (factory.template !== undefined) return { present: [], available: [] };
  return {
    present: exports.names,
    available: offeredBy(factory, contract).all.filter((name) => !exports.names.includes(name)),
  };
}
