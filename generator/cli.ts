#!/usr/bin/env node
import { EXIT, type Invocation, generateCommand } from "./cli/commands.js";
import { Terminal } from "./cli/terminal.js";
import { internalError } from "./diagnostics/diagnostic.js";

async function main(args: readonly string[]): Promise<number> {
  // The commonest call has no arguments, and is not made to wait for their parser.
  const invocation: Invocation | number =
    args.length === 0
      ? { command: "generate", options: {}, quiet: false, json: false }
      : (await import("./cli/arguments.js")).parseArguments(args);
  if (typeof invocation === "number") return invocation;
  const terminal = new Terminal(invocation.quiet);
  switch (invocation.command) {
    case "generate":
      return generateCommand(invocation, terminal);
    case "check":
      return (await import("./cli/check.js")).checkCommand(invocation, terminal);
    case "list":
      return (await import("./cli/list.js")).listCommand(invocation, terminal);
    case "watch":
      return (await import("./cli/watch.js")).watchCommand(invocation, terminal);
    case "adopt":
      return (await import("./cli/adopt.js")).adoptCommand(invocation, terminal);
    case "init":
      return (await import("./cli/init.js")).initCommand(invocation, terminal);
  }
}

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (thrown) {
  new Terminal(false).report([internalError(thrown)]);
  process.exitCode = EXIT.error;
}
