import type { Format } from "./format.js";

export interface MarkdownOptions {
  readonly align: "left" | "right";
}

/** A table whose first row is its head. */
export const markdownFormat: Format<MarkdownOptions> = {
  extensions: ["md", "markdown"],
  defaults: { align: "left" },
  write([head = [], ...rows], { align }) {
    const rule = head.map(() => (align === "left" ? ":--" : "--:"));
    return [head, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
  },
};
