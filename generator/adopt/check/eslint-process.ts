// A process of its own, which runs a project's ESLint on texts that are not written yet.
import fs from "node:fs";
import { createRequire, syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { Worker } from "node:worker_threads";

export interface LintRequest {
  /** The `package.json` of ESLint. */
  readonly packageJson: string;
  readonly isFlat: boolean;
  /** Texts that stand in for files. */
  readonly texts: readonly (readonly [file: string, text: string])[];
  readonly file: string;
}

export interface LintMessage {
  readonly ruleId: string | null;
  readonly message: string;
  readonly line?: number;
  readonly fatal?: boolean;
  readonly fix?: { readonly range: readonly [number, number]; readonly text: string };
}

export type LintAnswer = { readonly messages: readonly LintMessage[] } | { readonly failure: string };

interface Linter {
  lintText(text: string, options: object): Promise<{ messages: LintMessage[] }[]>;
}

interface LinterPackage {
  readonly ESLint: new () => Linter;
  readonly loadESLint?: (options: { useFlatConfig: boolean }) => Promise<new () => Linter>;
}

const drafts = new Map<string, string>();
let linter: Promise<Linter> | undefined;

/** Parsers and plug-ins read the disk for types and imports. There they find the drafts, and the folders of those. */
function showDrafts(): void {
  const real = { ...fs };
  const below = (folder: unknown): string[] =>
    typeof folder === "string"
      ? [...drafts.keys()].flatMap((file) =>
          `${file}${path.sep}`.startsWith(path.join(path.resolve(folder), path.sep)) ? path.relative(folder, file) : [],
        )
      : [];
  const isNew = (file: unknown): file is string => below(file).length > 0 && !real.existsSync(file as string);
  const model = (file: string): string => (drafts.has(path.resolve(file)) ? import.meta.filename : import.meta.dirname);
  const withModel =
    (read: (file: never, options: never) => unknown) =>
    (file: unknown, options: never): unknown =>
      read((isNew(file) ? model(file) : file) as never, options);
  const asItIs =
    (read: (file: never, options: never) => unknown) =>
    (file: unknown, options: never): unknown =>
      isNew(file) ? path.resolve(file) : read(file as never, options);
  Object.assign(fs, {
    existsSync: withModel(real.existsSync),
    statSync: withModel(real.statSync),
    lstatSync: withModel(real.lstatSync),
    realpathSync: Object.assign(asItIs(real.realpathSync), { native: asItIs(real.realpathSync.native) }),
    readFileSync(file: string, options?: BufferEncoding | { encoding?: BufferEncoding }): string | Buffer {
      const text = typeof file === "string" ? drafts.get(path.resolve(file)) : undefined;
      if (text === undefined) return real.readFileSync(file, options);
      return (typeof options === "string" ? options : options?.encoding) ? text : Buffer.from(text);
    },
    readdirSync(folder: string, options?: { withFileTypes?: boolean }): unknown[] {
      const names = new Set(below(folder).map((file) => file.split(path.sep)[0] ?? ""));
      const added = [...names].filter((name) => isNew(path.join(folder, name)));
      const entryOf = (name: string): object => Object.assign(fs.statSync(path.join(folder, name)), { name });
      const listed: unknown[] = isNew(folder) ? [] : real.readdirSync(folder, options as never);
      return [...listed, ...(options?.withFileTypes ? added.map(entryOf) : added)];
    },
  });
  syncBuiltinESMExports();
}

async function start({ packageJson, isFlat }: LintRequest): Promise<Linter> {
  showDrafts();
  const { ESLint, loadESLint } = createRequire(packageJson)("eslint") as LinterPackage;
  return new (loadESLint ? await loadESLint({ useFlatConfig: isFlat }) : ESLint)();
}

async function answer(request: LintRequest): Promise<LintAnswer> {
  const filePath = path.resolve(request.file);
  for (const [file, text] of request.texts) drafts.set(path.resolve(file), text);
  try {
    const results = await (
      await (linter ??= start(request))
    ).lintText(drafts.get(filePath) ?? "", {
      filePath,
      warnIgnored: false,
    });
    return { messages: results.flatMap(({ messages }) => messages) };
  } catch (thrown) {
    return { failure: thrown instanceof Error ? thrown.message : String(thrown) };
  }
}

process.on("message", (request: LintRequest) => void answer(request).then((each) => process.send?.(each)));
process.on("disconnect", () => process.exit());

// A busy ESLint never sees that event, so another thread watches whether the parent is still there.
const watchdog = `setInterval(() => process.ppid === ${String(process.ppid)} || process.kill(process.pid, "SIGKILL"), 500);`;
new Worker(watchdog, { eval: true }).unref();
