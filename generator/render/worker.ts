// The thread that renders and formats. Requests arrive one at a time.
import { parentPort } from "node:worker_threads";
import { saveCodeCache } from "../system/code-cache.js";
import { renderBuiltIn } from "./built-in.js";
import { format, loadPrettier, quickOptions } from "./format/format.js";
import { changedContent } from "./format/layout.js";
import type { RenderRequest, Rendered, WarmUpRequest } from "./messages.js";

const SAMPLE = `import { A, type B } from "./a.js";
/** Text. */
export interface C<T extends B = B> { readonly a: D<A, [b?: { c: string }], T>; b(c: T): T extends A ? 1 : never }
export const d = { a: (...args) => new A(...args), b: ["c"] } as const;
export function e(a: "b", c: unknown[]): A { if (a !== c[0]) throw new Error(\`\${a}\`); return d.a(c); }`;

async function render(request: RenderRequest): Promise<Rendered> {
  if (!request.template) {
    const { body, lints, end } = renderBuiltIn(request);
    return format({ ...request, lints }, body, end);
  }
  const body = (await import("./own-template.js")).renderTemplate(request.template, request.model);
  return typeof body === "string" ? format(request, body) : { content: undefined, diagnostics: [body] };
}

async function warmUp({ prettier }: WarmUpRequest): Promise<void> {
  try {
    if (prettier !== undefined)
      changedContent(SAMPLE, await loadPrettier(prettier).format(SAMPLE, quickOptions(prettier)));
  } catch {
    // The render meets the same fault, and reports it.
  }
}

parentPort?.on("message", (request: RenderRequest | WarmUpRequest) => {
  if (request.kind === "warm-up") void warmUp(request);
  else
    void render(request).then((rendered) => {
      saveCodeCache();
      parentPort?.postMessage(rendered);
    });
});
