// Reads from text alone what a file's classes extend and implement, where that is written plainly enough to be sure.

/** A name in a heritage clause: a named import, or with no specifier a global. */
export interface Base {
  readonly name: string;
  readonly specifier?: string;
}

const CLASS = /\bclass\b(?=\s*([^\s<{]*))/g;
/** An interface adds its heritage to that of a class of the same name. */
const INTERFACE = /\binterface\s+([^\s<{]+)/g;
const HEADER = /class[\w\s<>,.|&=[\]]{0,500}(?=\{)/y;
const PLAIN_HEADER = /^class(?:\s+\w+)??(?:\s+extends\s+(\w+))?(?:\s+implements\s+(\w+(?:\s*,\s*\w+)*))?\s*$/;
/** After its name, a class with heritage goes on with that, with type parameters, or with a comment that hides them. */
const ANY_HERITAGE = /class\s*(?:[\p{ID_Continue}$]+\s*)?(?:[</\\]|\b(?:extends|implements)\b)/uy;
const NAMED_IMPORTS = /^import\s*(?:type\s*)?\{([\w\s,$]*)\}\s*from\s*["']([^"'\\\n]+)["']/gm;

/** Undefined if a class may have any other heritage: a call, a qualified name, something declared in the file. */
export function basesIn(text: string): Base[] | undefined {
  if (!text.includes("class") || !/\b(?:extends|implements)\b/.test(text)) return [];
  const names = new Set<string>();
  const interfaces = new Set(Array.from(text.matchAll(INTERFACE), ([, name]) => name));
  for (const { index, 1: declared } of text.matchAll(CLASS)) {
    if (interfaces.has(declared)) return undefined;
    HEADER.lastIndex = ANY_HERITAGE.lastIndex = index;
    if (!ANY_HERITAGE.test(text)) continue;
    const match = PLAIN_HEADER.exec(withoutTypeArguments(HEADER.exec(text)?.[0] ?? ""));
    if (!match) return undefined;
    for (const name of match.slice(1).join().match(/\w+/g) ?? []) names.add(name);
  }
  const bases = [...names].flatMap((name) => originOf(text, name) ?? []);
  return bases.length === names.size ? bases : undefined;
}

function withoutTypeArguments(header: string): string {
  const shorter = header.replace(/<[^<>]*>/g, " ");
  return shorter === header ? header : withoutTypeArguments(shorter);
}

function originOf(text: string, local: string): Base | undefined {
  const [imported, ...others] = [...text.matchAll(NAMED_IMPORTS)].flatMap(([, list = "", specifier]) =>
    list.split(",").flatMap((item): Base[] => {
      const [name = "", , alias = name] = item
        .trim()
        .replace(/^type\s+/, "")
        .split(/\s+/);
      return alias === local && specifier !== undefined ? [{ name, specifier }] : [];
    }),
  );
  if (imported) {
    const redeclared = new RegExp(
      String.raw`\b(?:class|interface|const|let|var|function|import)\s+${local}\b|\btype\s+${local}\s*[=<]`,
    );
    return others.length > 0 || redeclared.test(text) ? undefined : imported;
  }
  // A name that stands only where it cannot be declared or imported is a global.
  const elsewhere = new RegExp(String.raw`\b${local}\b(?<!(?:\b(?:extends|implements|new|instanceof)|[)?]:) ${local})`);
  return elsewhere.test(text) ? undefined : { name: local };
}
