import fc from "fast-check";

/** A type, with values as source text: some that fit it, and some that are changed in one place and mostly do not. */
export interface JsonType {
  text: string;
  fitting: string[];
  others: string[];
}

/** What the types may name. */
export const DECLARATIONS = `export type Id = string & { readonly brand: "Id" };
export enum Speed { Slow = "slow", Fast = "fast" }
export interface List<T> extends Array<T> {}
export interface NonEmpty<T> extends ReadonlyArray<T> { 0: T }
export interface Headers<T> { accept: number; [name: \`x-\${string}\`]: T }
export interface Chain<T> { item: T; next: Chain<T> | null }
export type Open<T extends string> = T | Omit<string, T>;`;

const SCALARS = [`"a"`, `"b"`, `"3px"`, "1", "2", "true", "false", "null"];
const scalar = (text: string, ...fitting: string[]): JsonType => ({ text, fitting, others: SCALARS });
const some = (list: string[]) => list.filter((_, index) => index % Math.ceil(list.length / 6) === 0);

const LEAVES = [
  scalar("string", `"x"`),
  scalar("number", "-1.5"),
  scalar("boolean", "true"),
  scalar(`"a" | "b"`, `"a"`),
  scalar(`1 | "a" | true`, "1"),
  scalar("string | number", "1", `""`),
  scalar(`boolean | "auto"`, "false", `"auto"`),
  scalar("`${number}px`", `"1px"`, `".5px"`, `"-1e3px"`, `"0x1Fpx"`),
  scalar("`n${bigint}`", `"n-12"`),
  scalar("`user:${t.Id}`", "`user:${'7' as t.Id}` as const"),
  scalar("Capitalize<string>", `"Éa"`),
  scalar("Date", "new Date(5)", "new Date(8.64e15)"),
  scalar("Date | number", "new Date(-1e14)", "3"),
  scalar("URL", `new URL("https://example.test/a b?c#d")`, `new URL("mailto:a@example.test")`),
  scalar("{}", "0", "[null]", `{ team: "red" }`),
  scalar("unknown", "null", "{ a: [1] }"),
  scalar("object", "[]", "{ a: 1 }"),
  scalar(`t.Open<"eu">`, `"eu"`, `"asia"`),
  { text: "t.Speed", fitting: ["t.Speed.Fast"], others: SCALARS },
];

/** Each makes a type of one or two others. `$` stands for a value of the last, and `%` for one that fits the first. */
const FORMS: [text: string, value: string, fitting: string[], others: string[]][] = [
  ["readonly (B)[]", "[$]", ["[]"], ["1"]],
  ["t.List<B>", "[$]", ["[]"], ["1"]],
  ["t.NonEmpty<B>", "[$]", [], ["[]"]],
  ["Record<string, B>", "{ k: $ }", ["{}"], ["null"]],
  ["Record<number, B>", "{ 1.5: $ }", ["{}"], ["null"]],
  ["Record<t.Id, B>", "{ ['k' as t.Id]: $ }", ["{}"], ["null"]],
  ["t.Headers<B>", `{ accept: 1, "x-a": $ }`, ["{ accept: 2 }"], ["{}"]],
  ["{ [k: `a${string}`]: A; [k: `b${string}`]: B }", "{ a1: %, b1: $ }", ["{}"], ["null"]],
  ["(B) | null", "$", ["null"], []],
  ["t.Chain<B>", "{ item: $, next: null }", [], ["{}"]],
  [`Partial<Record<"x" | "y", B>>`, "{ y: $ }", ["{}"], ["null"]],
  ["{ a: (B) | undefined; n: 1 }", "{ a: $, n: 1 }", ["{ a: undefined, n: 1 }"], ["{ n: 2 }"]],
  ["{ constructor?: B; n: 1 }", "{ constructor: $, n: 1 }", ["{ constructor: undefined, n: 1 }"], ["null"]],
  ["{ constructor: B }", "{ constructor: $ }", [], ["null"]],
  ["[A, (B)?]", "[%, $]", ["[%]"], ["[]"]],
  ["{ a: A } & { b?: B }", "{ a: %, b: $ }", ["{ a: % }"], ["null"]],
  [`{ t: "a"; v: A } | { t: "b"; v: B }`, `{ t: "b", v: $ }`, [`{ t: "a", v: % }`], [`{ t: "c", v: 1 }`]],
  [`{ t: boolean | "a"; v: A } | { t: "b"; v: B }`, `{ t: "b", v: $ }`, ["{ t: true, v: % }"], [`{ t: 1, v: 1 }`]],
  [`Required<Omit<{ a?: A; b?: [B] }, "a">> | number`, "{ b: [$] }", ["7"], ["{}", `"a"`]],
];

/** No value has a field that its type does not know: the compiler and the two kinds of schema treat those in three ways. */
export const { type: jsonTypes } = fc.letrec<{ type: JsonType }>((tie) => ({
  type: fc.oneof({ maxDepth: 2, depthSize: "large" }, fc.constantFrom(...LEAVES), {
    weight: 6,
    arbitrary: fc
      .tuple(fc.constantFrom(...FORMS), tie("type"), tie("type"))
      .map(([[text, value, fitting, others], a, b]) => {
        const filled = (form: string, last = "") =>
          form.replace(/[$%]/g, (hole) => (hole === "%" ? a.fitting[0] : last));
        return {
          text: text.replace(/\b[AB]\b/g, (hole) => (hole === "A" ? a : b).text),
          fitting: some([...b.fitting.map((each) => filled(value, each)), ...fitting.map((each) => filled(each))]),
          others: [...some(b.others).map((each) => filled(value, each)), ...others],
        };
      }),
  }),
}));
