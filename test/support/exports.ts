import type { Project } from "./project.js";

export const exportsIn = (text: string) => [
  ...new Set([...text.matchAll(/^export (?:async )?\w+ (\w+)/gm)].map(([, name]) => name).sort()),
];

export const generatedExports = async (p: Project) => (await p.generate(), exportsIn(p.read()));
