import type { ProtocolHandler } from "./protocol-handler.js";

export type Lines = IterableIterator<string>;

/** Keeps files in memory, under `memory:` URLs. */
export class Memory implements ProtocolHandler<Lines> {
  readonly #files = new Map<string, string>();

  put(path: string, text: string): void {
    this.#files.set(path, text);
  }

  open(url: URL): Lines {
    const text = this.#files.get(url.pathname);
    if (text === undefined) throw new Error(`nothing is stored at ${url.href}`);
    return text.split("\n").values();
  }

  readAll(reader: Lines): string {
    return [...reader].join("\n");
  }
}
