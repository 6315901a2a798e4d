// The standard library, of which a program gets only as much as it needs.
//
// Typed arrays, `Intl` and the like are half of the language's own declarations, and those of the DOM are four times all of
// them. Most scans name none of these, so a program starts without them, and the checker's table of globals is watched.
import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { ownFile } from "../../inputs/installation.js";
import { child } from "../../text/paths.js";
import { LIB_FOLDER } from "../source/symbols.js";
import { parse } from "./sources.js";

/** How much of the library a program has. Each level includes those before it. */
export const LIBRARY = { common: 0, language: 1, dom: 2 } as const;
export type LibraryLevel = (typeof LIBRARY)[keyof typeof LIBRARY];

const DOM = "lib.dom.d.ts";

/** The library never changes, so a process parses each of its files once. */
const parsedFiles = new Map<string, ts.SourceFile | undefined>();
let deferredNames: ReadonlyMap<string, LibraryLevel> | undefined;

/** The build writes each file of ts-morph's library whole, and again as `.common` if it has declarations that can wait. */
export function libraryFile(file: string, level: LibraryLevel): ts.SourceFile | undefined {
  const name = path.basename(file);
  const isWhole = level >= (name === DOM ? LIBRARY.dom : LIBRARY.language);
  const own = [...(isWhole ? [] : [`${name}.common`]), name]
    .map((each) => ownFile(`dist/lib/${each}.txt`))
    .find((each) => parsedFiles.has(each) || fs.existsSync(each));
  if (own !== undefined && !parsedFiles.has(own))
    parsedFiles.set(own, parse(file, fs.readFileSync(own, "utf8"), { languageVersion: ts.ScriptTarget.Latest }));
  return parsedFiles.get(own ?? "");
}

/** Calls back with the level that declares each deferred global that the checker looks up. `globalThis` has them all. */
export function onDeferredLookup(program: ts.Program, callback: (level: LibraryLevel) => void): void {
  const most = program.getSourceFile(child(LIB_FOLDER, DOM)) ? LIBRARY.dom : LIBRARY.language;
  const globals = program.getTypeChecker().resolveName("globalThis", undefined, ts.SymbolFlags.Module, false)?.exports;
  if (!globals) {
    callback(most);
    return;
  }
  const levels = (deferredNames ??= new Map(
    JSON.parse(fs.readFileSync(ownFile("dist/lib/deferred.json"), "utf8")) as [string, LibraryLevel][],
  ));
  const get = globals.get.bind(globals);
  globals.get = (name) => {
    const level = String(name) === "globalThis" ? most : levels.get(String(name));
    if (level !== undefined && level <= most) callback(level);
    return get(name);
  };
}
