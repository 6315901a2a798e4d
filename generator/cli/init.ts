import fs from "node:fs";
import path from "node:path";
import { requestOf } from "../config/request.js";
import { causeOf, error } from "../diagnostics/diagnostic.js";
import { type Setup, planSetup } from "../init/init.js";
import { realPath } from "../inputs/disk.js";
import { replaceFile } from "../system/atomic.js";
import { EXIT, type Invocation } from "./commands.js";
import { table } from "./table.js";
import type { Terminal } from "./terminal.js";

const LIKELY_SHOWN = 10;

export async function initCommand({ options }: Invocation, terminal: Terminal): Promise<number> {
  terminal.progress("looking for the contract");
  const { diagnostics, likely = [], config, packageJson, exec = "npx" } = await planSetup(requestOf(options).request);
  terminal.progress(undefined);
  terminal.report(diagnostics);
  if (!config) {
    if (likely.length > 0) offer(likely, exec, terminal);
    return EXIT.error;
  }
  try {
    if (config.text !== undefined) {
      fs.mkdirSync(path.dirname(config.file), { recursive: true });
      fs.writeFileSync(config.file, config.text, { flag: "wx" });
    }
    if (packageJson && packageJson.changed.length > 0) replaceFile(realPath(packageJson.file), packageJson.text);
  } catch (thrown) {
    terminal.report([
      error("write-failed", undefined, `cannot write: ${causeOf(thrown)}`, "check the folder's permissions"),
    ]);
    return EXIT.error;
  }
  terminal.say(
    `${config.text === undefined ? "kept" : "wrote"} ${terminal.shown(config.file)}, with the contract ${config.contract}`,
  );
  if (config.values) terminal.say(`no class implements it, but values do, so the config has "products": ["values"]`);
  if (!packageJson) terminal.say("found no package.json to add scripts to");
  else if (packageJson.changed.length === 0) terminal.say(`kept ${terminal.shown(packageJson.file)}`);
  else terminal.say(`added to the scripts in ${terminal.shown(packageJson.file)}: ${packageJson.changed.join(", ")}`);
  if (packageJson && packageJson.build === undefined)
    terminal.say(
      `found no build script; put "${packageJson.command} && " in front of each script that compiles or starts the project`,
    );
  terminal.say(`next: run ${exec} factorygen, and commit the file that it writes`);
  return EXIT.fine;
}

function offer(likely: NonNullable<Setup["likely"]>, exec: string, terminal: Terminal): void {
  const rows = likely.slice(0, LIKELY_SHOWN).map(({ option, implementers }) => [option, String(implementers)]);
  terminal.print(
    ["These look like contracts:", ...table(["contract", "implementers"], rows, terminal.colors)].join("\n"),
  );
  terminal.print(`\nChoose one, as in: ${exec} factorygen init --contract ${JSON.stringify(likely[0]?.option)}`);
}
