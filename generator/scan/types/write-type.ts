import { ts } from "ts-morph";
import type { TypeText } from "../../model/code.js";
import type { Importer } from "../imports/importer.js";
import { type Origin, deriveType } from "./derive.js";
import { fromChecker } from "./from-checker.js";
import { fromSource, isClosed, writtenText } from "./from-source.js";
import { type Typed, checkerType, substituted } from "./typed.js";
import type { Writer } from "./writer.js";

/** Recursive types that have no name would never end, and a text this big would help no reviewer. */
const MAX_DEPTH = 60;
const MAX_STEPS = 5000;

/** Stands in for a type that cannot be written exactly, with its source if it has any. */
export interface Unnameable {
  readonly unnameable: ts.Node | undefined;
}

export interface WriteOptions {
  /** The product, whose members may lead to a type that has no name of its own. */
  readonly origin?: Origin | undefined;
  readonly parameters?: ReadonlyMap<ts.Symbol, TypeText>;
}

/** The type by importable names alone. */
export function writeNamed(importer: Importer, typed: Typed, options: WriteOptions = {}): TypeText | undefined {
  return writerFor(importer, false, options).write(typed);
}

/** Writes a type by its names if it can. Otherwise it derives the whole type from the product, or failing that each unnameable part. */
export function writeType(importer: Importer, given: Typed, options: WriteOptions = {}): TypeText | undefined {
  const { checker } = importer;
  const typed = substituted(checker, given);
  const named = writeNamed(importer, typed, options);
  if (named) return named;
  const writer = writerFor(importer, true, options);
  if (!("node" in typed) || !isClosed(checker, typed.node)) return writer.write(typed);
  const type = checkerType(checker, typed);
  const text =
    writer.derive(type) ??
    writer.write(typed) ??
    writerFor(importer, true, options).write({ type, scope: typed.scope });
  return text && [{ kind: "derived", written: writtenText(typed.node), text }];
}

function writerFor(importer: Importer, lenient: boolean, { origin, parameters = new Map() }: WriteOptions): Writer {
  const { checker } = importer;
  let steps = 0;
  const at = (depth: number, own: Writer["parameters"]): Writer => ({
    importer,
    checker,
    lenient,
    parameters: own,
    write(typed, inner = own) {
      if (depth > MAX_DEPTH || ++steps > MAX_STEPS) return undefined;
      const next = at(depth + 1, inner);
      // In JSDoc, names such as `Object` and `Array` mean other things than in TypeScript.
      return "node" in typed && !(typed.node.flags & ts.NodeFlags.JSDoc)
        ? fromSource(next, typed.node, typed.scope)
        : fromChecker(next, checkerType(checker, typed), typed.scope);
    },
    derive: (type) => (lenient && origin ? deriveType(checker, origin, type) : undefined),
  });
  return at(0, parameters);
}
