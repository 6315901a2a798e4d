import { ts } from "ts-morph";
import type { Inputs, Memo } from "../../inputs/inputs.js";
import { HEADER, isGenerated } from "../../text/header.js";

export const SOURCE_LIMIT_MIB = 16;

const STAND_IN = `${HEADER}\nexport {};`;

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
