// The thread that formats. Requests arrive one at a time.
import { parentPort } from "node:worker_threads";
import { saveCodeCache } from "../../system/code-cache.js";
import { format, loadPrettier, quickOptions } from "./format.js";
import { changedContent } from "./layout.js";
import type { FormatRequest, TableRequest, WarmUpRequest } from "./messages.js";
import { formatTable } from "./table.js";

const SAMPLE = `import { A, type B } from "./a.js";
/** Text. */
export interface C<T extends B = B> { readonly a: D<A, [b?: { c: string }], T>; b(c: T): T extends A ? 1 : never }
export const d = { a: (...args) => new A(...args), b: ["c"] } as const;
export function e(a: "b", c: unknown[]): A { if (a !== c[0]) throw new Error(\`\${a}\`); return d.a(c); }`;

async function warmUp({ prettier }: WarmUpRequest): Promise<void> {
  try {
    if (prettier !== undefined)
      changedContent(SAMPLE, await loadPrettier(prettier).format(SAMPLE, quickOptions(prettier)));
  } catch {
    // The real request meets the same fault, and reports it.
  }
}

parentPort?.on("message", (request: FormatRequest | TableRequest | WarmUpRequest) => {
  if (request.kind === "warm-up") void warmUp(request);
  else
    void (request.kind === "table" ? formatTable(request) : format(request)).then((formatted) => {
      saveCodeCache();
      parentPort?.postMessage(formatted);
    });
});
