// All products at once: each is asked in turn, and the fallback comes last.
import { linkHandlerList } from "../../generated/links.js";

export function main(): string[] {
  const handlers = linkHandlerList({ home: "https://example.com" });
  const links = ["mailto:shop@example.com", "https://example.com/kettles", "ftp://example.org"];
  return links.flatMap((link) => handlers.find((handler) => handler.handles(link))?.describe(link) ?? []);
}
