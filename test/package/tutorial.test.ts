import fs from "node:fs";
import { expect, test } from "vitest";
import { installPacked } from "../support/packed.js";
import { ROOT, run } from "../support/processes.js";
import { emptyProject } from "../support/project.js";

const PAGE = `${ROOT}/docs/tutorial.md`;
const BINS = { factorygen: "factorygen/dist/cli.js", tsc: "typescript-7/bin/tsc", tsx: "tsx/dist/cli.mjs" };

test("each command of the tutorial prints what the page shows", { timeout: 180_000 }, async () => {
  const p = emptyProject("tutorial");
  installPacked(p);
  p.install("typescript-7", "tsx", "zod", "@types");
  for (const [name, file] of Object.entries(BINS)) p.link(`node_modules/.bin/${name}`, p.path(`node_modules/${file}`));

  const statuses: Record<string, unknown> = {};
  const printed = (line: string) => {
    // npm's own warnings depend on its version and on the machine's settings.
    const env = { npm_config_update_notifier: "false", npm_config_offline: "true", npm_config_loglevel: "error" };
    const { status, text } = run("sh", ["-c", `${line.slice(2)} 2>&1`], { cwd: p.folder, env });
    if (status !== 0) statuses[line] = status;
    return `${line}\n${text.replace(/ +$/gm, "")}`;
  };
  const page = fs.readFileSync(PAGE, "utf8").replace(/^```(\w+)\n([^]*?)^```/gm, (fence, language, code) => {
    if (language === "console")
      return `\`\`\`console\n${code
        .match(/^\$ .*/gm)
        .map(printed)
        .join("")}\`\`\``;
    const [, file, content] = /^\/\/ (\S+)\n([^]*)/.exec(code) ?? [];
    if (file) p.save({ [file]: content });
    return fence;
  });

  expect(statuses).toEqual({ "$ npx factorygen --check": 1, "$ npm run --silent factorygen:check": 1 });
  await expect(page).toMatchFileSnapshot(PAGE);
});
