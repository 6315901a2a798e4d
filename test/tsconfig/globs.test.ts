// The patterns of include and exclude.
import { describe } from "vitest";
import { situations } from "../support/situations.js";
import { service } from "../support/sources.js";

describe("folders with brackets", () => {
  const files = Object.fromEntries(
    ["(shop)/a", "(admin)/b", "[id]/c", "admin/d", "i/e"].map((name) => [
      `src/${name}.ts`,
      service(name.at(-1)!.toUpperCase(), { from: "../service.js" }),
    ]),
  );
  situations({
    "are excluded as they are called": {
      files,
      config: { exclude: ["src/(admin)/**", "src/[id]/*.ts"] },
      keys: ["a", "d", "e"],
    },
    "are included as they are called": {
      files,
      config: { include: ["src/(shop)", "src/[id]/**/*.ts"] },
      keys: ["a", "c"],
    },
    "match after a wildcard": { files, config: { include: ["**/(admin)/*.ts"] }, keys: ["b"] },
    "stay patterns where no folder has the name": {
      files,
      config: { include: ["src/[ij]/*.ts", "src/(admin|x)/*"] },
      keys: ["d", "e"],
    },
  });
});
