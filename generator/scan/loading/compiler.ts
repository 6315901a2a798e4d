// The compiler that ts-morph bundles, loaded through the code cache and without the rest of ts-morph.
// The build puts this module in the place of "ts-morph".
import { createRequire } from "node:module";
import path from "node:path";
import type * as TsMorph from "ts-morph";
import { requireCached } from "../../system/code-cache.js";

const common = createRequire(createRequire(import.meta.url).resolve("ts-morph")).resolve("@ts-morph/common");

export const ts = requireCached(path.join(path.dirname(common), "typescript.js")) as typeof TsMorph.ts;
