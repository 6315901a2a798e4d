// Which of the compiler's errors are new. A real project has some of its own.
import { ts } from "ts-morph";
import { placeIn } from "../../diagnostics/diagnostic.js";
import { groupBy } from "../../text/order.js";
import { isInstalled } from "../../text/paths.js";

/** "Cannot find module", and the same of its declarations. */
const MISSING_PACKAGE = new Set([2307, 2792, 7016]);
/** "Cannot find name" and "Cannot find namespace", with each of their hints. */
const MISSING_NAME = new Set([2304, 2503, 2552, 2580, 2583, 2584, 2591, 2833, 2867, 2868]);

/** "Not under rootDir" and "not listed". The bundled program has the sources of referenced projects as its own. */
const OUTSIDE_PROJECT = new Set([6059, 6307]);

const MAX_LENGTH = 160;

/** The first error that a file has now, and did not have `before`. */
export function addedError(
  program: ts.Program,
  before: () => ts.Program,
  file: string,
  isBundled: boolean,
): ts.Diagnostic | undefined {
  const errors = errorsIn(program, file).filter(({ code }) => !isBundled || !OUTSIDE_PROJECT.has(code));
  const known = groupBy(errors.length > 0 ? errorsIn(before(), file) : [], identityOf);
  return [...groupBy(errors, identityOf)].find(
    ([identity, all]) => all.length > (known.get(identity)?.length ?? 0),
  )?.[1][0];
}

/** The generated file copies types from the project's files. A package or a name that they lack is not its fault. */
export function ownError(program: ts.Program, output: string, isBundled: boolean): ts.Diagnostic | undefined {
  const sources = program.getSourceFiles().filter((file) => file.fileName !== output && !isInstalled(file.fileName));
  const isCopied = (fault: ts.Diagnostic): boolean =>
    sources.some(
      ({ text, fileName }) =>
        text.includes(textOf(fault)) &&
        errorsIn(program, fileName).some((other) => identityOf(other) === identityOf(fault)),
    );
  return errorsIn(program, output).find(
    (fault) =>
      !MISSING_PACKAGE.has(fault.code) &&
      !(isBundled && OUTSIDE_PROJECT.has(fault.code)) &&
      !(MISSING_NAME.has(fault.code) && isCopied(fault)),
  );
}

/** The line, and the start of the message. */
export function described({ file, start = 0, messageText }: ts.Diagnostic): string {
  const message = ts.flattenDiagnosticMessageText(messageText, "\n").split(/\n\s*/, 2).join(" ");
  const shortened = (text: string): string => (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);
  return `at \`${shortened(placeIn("", file?.text ?? "", start, 1).source.trim())}\`: ${shortened(message)}`;
}

function errorsIn(program: ts.Program, name: string): ts.Diagnostic[] {
  const file = program.getSourceFile(name);
  if (!file) return [];
  const { declaration, composite } = program.getCompilerOptions();
  const all = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  const declared = all.length === 0 && (declaration ?? composite) ? program.getDeclarationDiagnostics(file) : [];
  return [...all, ...declared].filter(({ category }) => category === ts.DiagnosticCategory.Error);
}

/** The same for an error that has only moved. */
function identityOf(fault: ts.Diagnostic): string {
  return `${String(fault.code)} ${textOf(fault)
    .replace(/[\s,;]/g, "")
    .replaceAll("'", '"')}`;
}

function textOf({ file, start = 0, length = 0 }: ts.Diagnostic): string {
  return file?.text.slice(start, start + length) ?? "";
}
