// Finds a project's ESLint, and asks it about texts.
import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import type { Inputs } from "../../inputs/inputs.js";
import { ownFile } from "../../inputs/installation.js";
import { packageJsonIn } from "../../inputs/packages.js";
import { child, relative, upward } from "../../text/paths.js";
import type { LintAnswer, LintMessage, LintRequest } from "./eslint-process.js";

const FLAT_CONFIG = /^eslint\.config\.[cm]?[jt]s$/;
const OLD_CONFIG = /^\.eslintrc(?:\.(?:c?js|ya?ml|json))?$/;
const LIMIT_SECONDS = 120;

export class ESLint {
  /** Why it has stopped answering, if it has. */
  failure: string | undefined;
  readonly #setup: Pick<LintRequest, "packageJson" | "isFlat">;
  readonly #cwd: string;
  #process: ChildProcess | undefined;
  #remainingMs = LIMIT_SECONDS * 1000;

  /** Undefined if no config of ESLint's is above the file. It runs in the folder of the config, or of the package. */
  static of(file: string, inputs: Inputs): ESLint | undefined {
    const folders = upward(path.dirname(file));
    const has = (name: RegExp) => (folder: string) => inputs.list(folder).files.some((each) => name.test(each));
    const inManifest = (folder: string): boolean => "eslintConfig" in packageJsonIn(folder, inputs);
    const flat = folders.find(has(FLAT_CONFIG));
    const old = folders.findIndex((folder) => has(OLD_CONFIG)(folder) || inManifest(folder));
    const cwd = flat ?? (old < 0 ? undefined : (folders.slice(old).find(has(/^package\.json$/)) ?? folders[old]));
    const packageJson = inputs.findPackage(path.dirname(file), "eslint");
    return cwd === undefined
      ? undefined
      : new ESLint(packageJson && inputs.realPath(packageJson), flat !== undefined, cwd);
  }

  private constructor(packageJson: string | undefined, isFlat: boolean, cwd: string) {
    this.failure = packageJson === undefined ? "it is not installed" : undefined;
    this.#setup = { packageJson: packageJson ?? "", isFlat };
    this.#cwd = cwd;
  }

  /** What it says of `file`, which is one of `texts`. Nothing once it has failed. */
  async lint(file: string, texts: ReadonlyMap<string, string>): Promise<readonly LintMessage[]> {
    if (this.failure !== undefined) return [];
    const started = Date.now();
    const answer = await this.#ask({ ...this.#setup, file, texts: [...texts] });
    this.#remainingMs -= Date.now() - started;
    const failure = "failure" in answer ? answer.failure : answer.messages.find(({ fatal }) => fatal)?.message;
    this.failure = failure?.trim().split("\n", 1)[0];
    return "failure" in answer || failure !== undefined ? [] : answer.messages;
  }

  /** True if the project's bulk suppressions have an entry for the file. */
  suppresses(file: string, inputs: Inputs): boolean {
    return (
      inputs.read(child(this.#cwd, "eslint-suppressions.json"))?.includes(`"${relative(this.#cwd, file)}"`) ?? false
    );
  }

  close(): void {
    this.#process?.kill("SIGKILL");
  }

  #start(): ChildProcess {
    const folders = upward(this.#setup.packageJson).map((folder) => child(folder, "node_modules"));
    const env = {
      ...process.env,
      // In a single run, typescript-eslint would take each file's types from the first text that it has seen of it.
      TSESTREE_SINGLE_RUN: "false",
      // As pnpm's own command does, which lets a shared config find its plug-ins.
      NODE_PATH: [...folders, process.env.NODE_PATH ?? []].flat().join(path.delimiter),
    };
    return fork(ownFile("dist/eslint-process.js"), { cwd: this.#cwd, env, execArgv: [], stdio: "ignore" });
  }

  async #ask(request: LintRequest): Promise<LintAnswer> {
    const own = (this.#process ??= this.#start());
    let timer: NodeJS.Timeout | undefined;
    const answer = await new Promise<LintAnswer>((resolve) => {
      timer = setTimeout(resolve, this.#remainingMs, { failure: `it took more than ${String(LIMIT_SECONDS)} s` });
      const stopped = (): void => {
        resolve({ failure: "it stopped without an answer" });
      };
      own.removeAllListeners().once("message", resolve).on("exit", stopped).on("error", stopped).send(request);
    });
    clearTimeout(timer);
    return answer;
  }
}
