import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import type { Inputs, Memo } from "../../inputs/inputs.js";
import { ownFile } from "../../inputs/installation.js";
import { HEADER, isGenerated } from "../../text/header.js";

export const SOURCE_LIMIT_MIB = 16;

const STAND_IN = `${HEADER}\nexport {};`;

const libs = new Map<string, ts.SourceFile>();

export function parse(file: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile {
  return ts.createSourceFile(file, text, { ...options, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo });
}

/** Stands in for a file: a generated one is never input. Links in its comments are parsed, as they use an import. */
export function standIn(file: string, options: ts.CreateSourceFileOptions, text = STAND_IN): ts.SourceFile {
  return ts.createSourceFile(file, text, { ...options, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors });
}

export function isStandIn({ text }: ts.SourceFile): boolean {
  return text === STAND_IN;
}

/** ts-morph has the whole library in one script. The build takes it apart, so that a run reads only what it needs. */
export function libText(file: string): string | undefined {
  const own = ownFile(`dist/lib/${path.basename(file)}.txt`);
  return fs.existsSync(own) ? fs.readFileSync(own, "utf8") : undefined;
}

/** The standard library never changes, so a process parses each of its files once. */
export function libFile(file: string): ts.SourceFile | undefined {
  let parsed = libs.get(file);
  if (!parsed) {
    const text = libText(file);
    if (text === undefined) return undefined;
    libs.set(file, (parsed = parse(file, text, { languageVersion: ts.ScriptTarget.Latest })));
  }
  return parsed;
}

/** Parses a file of the project, unless the memo has it as it now is. */
export function sourceFile(
  file: string,
  options: ts.CreateSourceFileOptions,
  memo: Memo<ts.SourceFile>,
  inputs: Inputs,
): ts.SourceFile | undefined {
  if (memo.get(file)?.value.impliedNodeFormat !== options.impliedNodeFormat) memo.delete(file);
  const compute = (text: string): ts.SourceFile =>
    isGenerated(text) ? standIn(file, options) : parse(file, text, options);
  return inputs.derive(file, compute, { memo, limitMib: SOURCE_LIMIT_MIB });
}
