import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { ROOT } from "./processes.js";
import { type Project, emptyProject } from "./project.js";

const manifest = JSON.parse(fs.readFileSync(`${ROOT}/package.json`, "utf8"));

/** Packs a copy, because packing runs `prepare`, which would rebuild under the other tests. */
function tarball() {
  const copy = emptyProject("pack");
  const skipped = /[\\/](?:node_modules|\.git)$/;
  fs.cpSync(ROOT, copy.folder, { recursive: true, filter: (file) => !skipped.test(file) });
  copy.save({ "package.json": { ...manifest, scripts: {} } });
  const [{ filename, files }] = JSON.parse(
    execFileSync("npm", ["pack", "--json"], { cwd: copy.folder, encoding: "utf8" }),
  );
  return { file: copy.path(filename), paths: files.map(({ path }) => path) };
}

/** Unpacks the package into a project, beside its dependencies alone. It returns the paths in the package. */
export function installPacked(p: Project): string[] {
  const { file, paths } = tarball();
  fs.mkdirSync(p.path("node_modules/factorygen"), { recursive: true });
  execFileSync("tar", ["-xzf", file, "-C", "node_modules/factorygen", "--strip-components=1"], { cwd: p.folder });
  p.install(...Object.keys(manifest.dependencies));
  return paths;
}
