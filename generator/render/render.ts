// Turns a planned output into its text.
import path from "node:path";
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../inputs/inputs.js";
import type { PlannedOutput } from "../plan/planned-output.js";
import type { TemplateModel } from "../plan/template-model.js";
import type { RenderedOutput } from "../run.js";
import { type Emitted, TEMPLATES, emit } from "./emitter.js";
import { formattersFor } from "./format/inputs.js";
import type { FormatRequest, Formatters, Template } from "./format/messages.js";
import { formatInThread, trackFormatter } from "./format/thread.js";
import { headerOf } from "./header.js";
import { ruleList } from "./lint-rules.js";

/** Undefined after an error. `earlier` is the same output of the last run, which spares formatting what has not changed. */
export async function renderOutput(
  planned: PlannedOutput,
  factory: FactoryConfig,
  inputs: Inputs,
  diagnostics: Diagnostic[],
  earlier: RenderedOutput | undefined,
): Promise<RenderedOutput | undefined> {
  const { path: output } = planned;
  const folder = path.dirname(output);
  const formatters = factory.format ? formattersFor(folder, inputs) : NO_FORMATTERS;
  if (planned.kind === "keys")
    return {
      path: output,
      extent: { kind: "pointer", pointer: planned.pointer },
      content: JSON.stringify(planned.keys),
    };
  if (planned.kind === "table") {
    const body = planned.rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
    const { content = body } = await formatInThread({ kind: "table", output, body, formatters });
    return { path: output, extent: { kind: "markers", name: planned.name }, content };
  }
  const source =
    planned.kind === "template"
      ? await fromOwnTemplate(planned.template, planned.model, factory, inputs)
      : emit(TEMPLATES[planned.kind], planned, (lints) => ruleList(lints, folder, inputs));
  if ("severity" in source) {
    diagnostics.push(source);
    return undefined;
  }
  const request: FormatRequest = { kind: "format", output, header: headerOf(factory), ...source, formatters };
  const {
    content,
    diagnostics: faults,
    foreignCode,
    end,
  } = await formatInThread({ ...request, lastEnd: earlier?.end });
  diagnostics.push(...faults);
  trackFormatter(foreignCode, output, inputs);
  if (content === undefined) return undefined;
  return {
    path: output,
    extent: { kind: "file" },
    content,
    end,
    ...(foreignCode && { recheck: { request, diagnostics: faults } }),
  };
}

const NO_FORMATTERS: Formatters = { prettiers: [], mayHaveConfig: false, biome: undefined };

async function fromOwnTemplate(
  file: string,
  model: TemplateModel,
  factory: FactoryConfig,
  inputs: Inputs,
): Promise<(Emitted & { template: Template }) | Diagnostic> {
  const text = inputs.read(file);
  if (text === undefined) {
    const message = `cannot read the template ${path.basename(file)}`;
    return error("template-error", factory.placeOf("template") ?? { file }, message, 'correct the path in "template"');
  }
  const body = (await import("./own-template.js")).renderTemplate({ file, text }, model);
  return typeof body === "string" ? { body, end: "", lints: [], template: { file, text } } : body;
}
