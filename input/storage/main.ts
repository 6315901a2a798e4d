import { type ProtocolHandlerRegistry, createProtocolHandlerRegistry } from "../../generated/storage.js";
import { Data } from "./data.js";
import { Memory } from "./memory.js";
import type { ProtocolHandler } from "./protocol-handler.js";

/** A plug-in that arrives at run time, with a reader type of its own. */
export function settingsHandler(settings: Record<string, string>): ProtocolHandler<() => string> {
  return { open: (url) => () => settings[url.pathname] ?? "", readAll: (reader) => reader() };
}

/** The scheme picks the handler, which is only ever given the reader that it opened. */
export function read(registry: ProtocolHandlerRegistry, address: string): string {
  const url = new URL(address);
  return registry.use(url.protocol.slice(0, -1), (handler) => handler.readAll(handler.open(url)));
}

export function main(): string[] {
  const registry = createProtocolHandlerRegistry().register("setting", settingsHandler({ theme: "dark" }));
  registry.get("memory").put("/note", "buy milk");
  const addresses = ["memory:/note", "data:text/plain;base64,aGVsbG8=", "setting:theme"];
  return [
    ...addresses.map((address) => `${address} holds "${read(registry, address)}"`),
    `"memory" is a Memory: ${String(registry.get("memory", Memory) !== undefined)}`,
    `"memory" is a Data: ${String(registry.get("memory", Data) !== undefined)}`,
  ];
}
