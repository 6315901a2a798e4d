// The thread that renders and formats. Jobs arrive one at a time.
import { parentPort } from "node:worker_threads";
import { renderBuiltIn } from "./built-in.js";
import { format, loadPrettier } from "./format/format.js";
import { formatQuickly } from "./format/quick.js";
import type { RenderJob, Rendered, WarmUpJob } from "./job.js";

const SAMPLE = `import { A, type B } from "./a.js";
/** Text. */
export interface C<T extends B = B> { readonly a: D<A, [b?: { c: string }], T>; b(c: T): T extends A ? 1 : never }
export const d = { a: (...args) => new A(...args), b: ["c"] } as const;
export function e(a: "b", c: unknown[]): A { if (a !== c[0]) throw new Error(\`\${a}\`); return d.a(c); }`;

async function render(job: RenderJob): Promise<Rendered> {
  const body = job.template
    ? (await import("./own-template.js")).renderTemplate(job.template, job.model)
    : renderBuiltIn(job.model);
  return typeof body === "string" ? format(job, body) : { content: undefined, diagnostics: [body], plugins: [] };
}

async function warmUp({ prettier }: WarmUpJob): Promise<void> {
  try {
    if (prettier !== undefined) await formatQuickly(loadPrettier(prettier), SAMPLE, {}, new Map());
  } catch {
    // The render meets the same fault, and reports it.
  }
}

parentPort?.on("message", (job: RenderJob | WarmUpJob) => {
  if (job.kind === "warm-up") void warmUp(job);
  else void render(job).then((rendered) => parentPort?.postMessage(rendered));
});
