import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../..");

export function run(program: string, args: string[], options: SpawnSyncOptions) {
  const env = {
    ...process.env,
    GITHUB_ACTIONS: undefined,
    FORCE_COLOR: undefined,
    NO_COLOR: undefined,
    // Node.js parses these at each start, which takes longer than most scripts here.
    NODE_EXTRA_CA_CERTS: undefined,
    ...options.env,
  };
  const { status, stdout, stderr } = spawnSync(program, args, {
    ...options,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr, text: stdout + stderr };
}

export const node = (args: string[], options: SpawnSyncOptions) => run(process.execPath, args, options);
