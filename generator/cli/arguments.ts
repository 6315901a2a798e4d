import { Command, CommanderError, Option } from "commander";
import { OPTION_SPECS } from "../config/options.js";
import { kindOf } from "../inputs/disk.js";
import { ownVersion } from "../inputs/installation.js";
import type { GenerateOptions } from "../public-types.js";
import { EXIT, type Invocation } from "./commands.js";

const EXAMPLES = `
Examples:
  factorygen init                        write a config and the npm scripts
  factorygen adopt                       find the registries that are kept by hand
  factorygen adopt shops.ts --rewire     show how one would be taken over
  factorygen                             write the factories that changed
  factorygen --check                     in CI: fail if a committed file is stale
  factorygen --contract Driver --key id  run with no config file
  factorygen list                        see what was found, and what was skipped

Exit codes: 0 fine, 1 stale (--check) or entries left (adopt), 2 error.`;

type Flags = GenerateOptions & { check?: boolean; watch?: boolean; quiet?: boolean };

/** What to do, or the exit code if the arguments were wrong or asked only for help. */
export function parseArguments(args: readonly string[]): Invocation | number {
  let chosen: Pick<Invocation, "command" | "json" | "adopt"> | undefined;
  const program = new Command("factorygen")
    .description("Writes an exactly typed factory for the classes, values or modules that implement a contract.")
    .exitOverride()
    .showHelpAfterError("Run factorygen --help for the commands and flags.")
    .configureHelp({ showGlobalOptions: true })
    .addOption(new Option("--check", "Write nothing; print a diff for each stale or missing file.").conflicts("watch"))
    .option("--watch", "Keep the factories current.")
    .option("--config <file>", "Use this config file instead of the nearest.")
    .option("--no-cache", "Neither read nor write the cache.")
    .option("--quiet", "Print no summary and no warnings.");
  for (const [name, { flag, description }] of OPTION_SPECS) {
    if (flag !== undefined) program.option(`--${name} ${flag}`.trim(), description.replaceAll("`", ""));
  }
  program
    .version(ownVersion(), "--version", "Print the version.")
    .helpOption("-h, --help", "Print this help.")
    .addHelpText("after", EXAMPLES)
    .allowExcessArguments()
    .action(() => {
      // A commit hook passes the staged files. Any of them may change a factory, so the run is the usual one.
      const unknown = program.args.find((word) => kindOf(word) !== "file");
      if (unknown !== undefined)
        program.error(`error: unknown command '${unknown}'; the commands are list, init and adopt`);
    });
  const subcommand = (name: "list" | "init" | "adopt", description: string): Command =>
    program
      .command(name)
      .description(description)
      .allowExcessArguments(false)
      .action(function (this: Command) {
        const {
          json = false,
          write = false,
          rewire = false,
        } = this.opts<Partial<Record<"json" | "write" | "rewire", boolean>>>();
        const [from] = this.args;
        const { check, watch } = program.opts<Flags>();
        if (check ?? watch) program.error(`error: ${name} does not go with --${check ? "check" : "watch"}`);
        if (from === undefined && (write || rewire))
          program.error(
            `error: --${write ? "write" : "rewire"} needs the registry's file; factorygen adopt lists them`,
          );
        chosen = { command: name, json, ...(from !== undefined && { adopt: { from, write, rewire } }) };
      });
  subcommand("list", "Show the products, and why each other implementer was skipped.").option("--json", "Print JSON.");
  subcommand("init", "Write a config and the npm scripts. Overwrites nothing.");
  subcommand(
    "adopt",
    "Find the registries that are kept by hand, or write a config that gives exactly the keys of one.",
  )
    .argument("[file]", "The file that has the registry. FILE#NAME picks one of several. Without it, list them all.")
    .option("--rewire", "Also make the registry take its entries from the generated file, so that no caller changes.")
    .option("--write", "Write the config, the edits and the output. Without it, print the changes.")
    .option("--json", "Print JSON.");
  try {
    program.parse(commandFirst(args, program), { from: "user" });
  } catch (thrown) {
    if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? EXIT.fine : EXIT.error;
    throw thrown;
  }
  const { check, watch, quiet = false, ...options } = program.opts<Flags>();
  return { command: check ? "check" : watch ? "watch" : "generate", json: false, ...chosen, options, quiet };
}

/** A flag that takes several values, as in `--include a b list`, would take a command after it for one more. */
function commandFirst(args: readonly string[], program: Command): string[] {
  const needsValue = (flag: string | undefined): boolean =>
    program.options.some(({ long, required }) => required && long === flag);
  const at = args.findIndex(
    (arg, index) => program.commands.some((command) => command.name() === arg) && !needsValue(args[index - 1]),
  );
  return at < 0 ? [...args] : [...args.slice(at, at + 1), ...args.toSpliced(at, 1)];
}
