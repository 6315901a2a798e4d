// Why an entry cannot simply be replaced by the generated file. Code decides by the reason's code, and only people read its text.

const TEXTS = {
  "no-product": "it is no class, exported constant, exported function or module",
  "no-value": "it throws, or gives nothing",
  "not-resolved": "$1 does not resolve",
  "not-exported": "it is an object that no file exports; make it an exported constant",
  "call-result": "it is the result of a call, which only running it would tell",
  "more-than-key": "what it gives depends on more than the key",
  "unknown-spread": "what it spreads is known only when it runs",
  "sets-prototype": "it sets the object's prototype",
  "dynamic-key": "its key is no constant string",
  "unreadable-key": '$1 has no constant in "$2"',
  "shared-key": "$1 has the same key",
  renamed: "it is exported under another name than its own",
  "conditional-import": "package.json decides by conditions which file $1 is",
  "loads-later": "its product is loaded only when it is asked for, and the factory would load it at once",
  "other-kind": "$1 is a $2, unlike the other entries; it needs a factory of its own",
  "second-way": "another key gives $1 in another way, and $2",
  rejected: "$1",
  "own-code": "it has code of its own",
  "own-check": "it has a check of its own",
  "own-arguments": "it has arguments of its own",
  "more-arguments": "it passes more arguments than $1 declares",
  "fewer-arguments": "$1 could take an argument that it is not given",
  "own-fields": "its record has more fields than a key and a product",
  "second-branch": "another branch tests for its key too",
  replaceable: "$1 may stand for something else at run time",
  "whole-module": "it gives the whole module, and not the product in it",
  "from-container": "it gets its instance from $1(…)",
  "listed-twice": "the list has $1 more than once",
  record: "it is a record",
  "named-instance": "its instance has a name of its own",
  "other-receiver": "the next call of its chain goes to another object",
  "loose-equality": "it compares with ==, and the key may be no string",
  "other-table": "it is one of the values of another table",
  "other-file": "it is written in another file",
  "changing-key": "its key may be another string at run time",
  "repeated-key": "its key is there twice",
  "typed-place": "the list's type asks for it in its place",
  "uses-require": "it loads its product with require()",
  "loads-early": "its module starts loading before it is asked for",
  "import-options": "its import() has a hint or an option, which the generated file would lack",
  "indirect-import": "its import() loads another file than the product's own",
  "not-all-classes": "it gives a class, and not every product is one",
  "one-way-enum": "$1 may not lead from a number back to its key",
  "shadowed-name": "its arguments have names that mean something else in the registry",
  "other-form": "it gives its product in another form than the others",
  "promise-mismatch": "either it or the factory gives a promise, and the other does not",
  "unsafe-arguments": "its arguments would be evaluated at another time, and may throw or have a side effect",
  "silenced-error": "it silences an error of the compiler",
  "foreign-comment": "it has a comment that is not its own",
  "no-rule": "no rewriting is known to keep what the code around it does",
} as const;

export interface Reason {
  readonly code: keyof typeof TEXTS;
  readonly text: string;
}

export function because(code: Reason["code"], ...names: string[]): Reason {
  return { code, text: TEXTS[code].replace(/\$(\d)/g, (_, at: string) => names[Number(at) - 1] ?? "") };
}

/** What has been noticed about an entry while it is read. `EntryState` is the conclusion. */
export interface Findings {
  readonly unsupported?: Reason | undefined;
  readonly custom?: Reason | undefined;
  /** Why it has to remain where it is written, and no other entry may move past it. */
  readonly pinned?: Reason | undefined;
}
