// Renders the declarations that the wanted exports reach, in the order of the templates, under the imports that they need.
import { type Binding, importStatements } from "../plan/imports.js";
import { lintOf, namesMarkedIn, unmarked } from "../plan/marks.js";

export interface Declaration {
  readonly name: string;
  /** `has` says whether the file has another declaration, for a part that is only there for that one's sake. */
  render(has: (name: string) => boolean): string;
}

export interface Reached {
  readonly imports: readonly string[];
  /** Their texts, by name. */
  readonly declarations: ReadonlyMap<string, string>;
  /** The rules of typescript-eslint that they trip. */
  readonly lints: readonly string[];
}

export function reachedBy(
  wanted: readonly string[],
  all: readonly Declaration[],
  bindings: readonly Binding[],
): Reached {
  const names = new Set(wanted);
  const values = new Set<string>();
  const texts = new Map<Declaration, string>();
  /** For a name that is not reached yet: the declarations that were rendered without it. */
  const waiting = new Map<string, Declaration[]>();
  const byName = new Map(all.map((each) => [each.name, each]));
  for (const name of names) {
    for (const declaration of [byName.get(name) ?? [], waiting.get(name) ?? []].flat()) {
      const text = declaration.render((other) => {
        if (!names.has(other)) waiting.set(other, [...new Set([...(waiting.get(other) ?? []), declaration])]);
        return names.has(other);
      });
      texts.set(declaration, text);
      for (const mark of namesMarkedIn(text)) {
        names.add(mark.name);
        if (!mark.asType) values.add(mark.name);
      }
    }
  }
  const used = bindings
    .filter(({ local }) => names.has(local))
    .map((each) => ({ ...each, value: values.has(each.local) }));
  const required = used.some(({ exported }) => exported === "export=") ? ["no-require-imports"] : [];
  return {
    imports: importStatements(used, true),
    declarations: new Map(
      all.filter((each) => texts.has(each)).map((each) => [each.name, unmarked(texts.get(each) ?? "")]),
    ),
    lints: [...new Set([...[...names].flatMap((name) => lintOf(name) ?? []), ...required])].sort(),
  };
}
