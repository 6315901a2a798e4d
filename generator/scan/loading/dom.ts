// The DOM's declarations are four fifths of the standard library, and most scans never name one of them.
// So a program starts without them, and the checker's table of globals is watched for a lookup that they would answer.
import { ts } from "ts-morph";
import { LIB_FOLDER } from "../source/symbols.js";
import { libText, parse } from "./sources.js";

const DOM_FILE = `${LIB_FOLDER}/lib.dom.d.ts`;

let names: ReadonlySet<string> | undefined;

/** What stands in for the DOM's file, if this is it: its references to other libraries, and nothing else. */
export function withoutDom(file: string): ts.SourceFile | undefined {
  if (file !== DOM_FILE) return undefined;
  const references =
    libText(file)
      ?.slice(0, 5000)
      .match(/^\/\/\/ <reference .*$/gm) ?? [];
  return parse(file, references.join("\n"), { languageVersion: ts.ScriptTarget.Latest });
}

/** Calls back when the checker looks up a global that the DOM declares, or `globalThis`, which has them all. */
export function onDomLookup(program: ts.Program, callback: () => void): void {
  if (!program.getSourceFile(DOM_FILE)) return;
  const declared = (names ??= domNames());
  const globals = program.getTypeChecker().resolveName("globalThis", undefined, ts.SymbolFlags.Module, false)?.exports;
  if (!globals) {
    callback();
    return;
  }
  const get = globals.get.bind(globals);
  globals.get = (name) => {
    if (declared.has(name as string)) callback();
    return get(name);
  };
}

function domNames(): Set<string> {
  const declarations = libText(DOM_FILE)?.matchAll(/\n(?:interface|type|declare \w+) ([\w$]+)/g) ?? [];
  return new Set(["globalThis", ...Array.from(declarations, ([, name = ""]) => name)]);
}
