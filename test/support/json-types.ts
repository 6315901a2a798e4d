import fc from "fast-check";

/** A type, with values that fit it, and values that are changed in one place and mostly do not. */
export interface JsonType {
  text: string;
  fitting: unknown[];
  others: unknown[];
}

const SCALARS = ["a", "b", "3px", 1, 2, true, false, null];
const scalar = (text: string, ...fitting: unknown[]): JsonType => ({ text, fitting, others: SCALARS });
const some = <T>(list: T[]) => list.filter((_, index) => index % Math.ceil(list.length / 6) === 0);

/** No value has a field that its type does not know: the compiler and the two kinds of schema treat those in three ways. */
export const { type: jsonTypes } = fc.letrec<{ type: JsonType }>((tie) => {
  const one = (build: (inner: JsonType) => JsonType) => tie("type").map(build);
  const two = (build: (a: JsonType, b: JsonType) => JsonType) =>
    fc.tuple(tie("type"), tie("type")).map(([a, b]) => build(a, b));
  const wrapped = (
    inner: JsonType,
    text: string,
    wrap: (value: unknown) => unknown,
    fitting: unknown[],
    others: unknown[],
  ) => ({
    text,
    fitting: some([...inner.fitting.map(wrap), ...fitting]),
    others: [...some(inner.others).map(wrap), ...others],
  });
  const leaf = fc.constantFrom(
    scalar("string", "x"),
    scalar("number", -1.5),
    scalar("boolean", true),
    scalar(`"a" | "b"`, "a"),
    scalar(`1 | "a" | true`, 1),
    scalar("`${number}px`", "1px"),
  );
  return {
    type: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      leaf,
      one((a) => wrapped(a, `readonly (${a.text})[]`, (value) => [value], [[]], [1])),
      one((a) => wrapped(a, `Record<string, ${a.text}>`, (value) => ({ k: value }), [{}], [null])),
      one((a) => wrapped(a, `(${a.text}) | null`, (value) => value, [null], [])),
      one((a) => wrapped(a, `Partial<Record<"x" | "y", ${a.text}>>`, (value) => ({ y: value }), [{}], [null])),
      two((a, b) =>
        wrapped(
          b,
          `[${a.text}, (${b.text})?]`,
          (value) => [a.fitting[0], value],
          [[a.fitting[0]]],
          [[], [a.fitting[0], b.fitting[0], 1]],
        ),
      ),
      two((a, b) =>
        wrapped(
          b,
          `{ a: ${a.text} } & { b?: ${b.text} }`,
          (value) => ({ a: a.fitting[0], b: value }),
          [{ a: a.fitting[0] }],
          [{}],
        ),
      ),
      two((a, b) =>
        wrapped(
          b,
          `{ t: "a"; v: ${a.text} } | { t: "b"; v: ${b.text} }`,
          (v) => ({ t: "b", v }),
          [{ t: "a", v: a.fitting[0] }],
          [{ t: "c", v: 1 }, { t: "b" }],
        ),
      ),
      two((a, b) =>
        wrapped(
          b,
          `Required<Omit<{ a?: ${a.text}; b?: ${b.text} }, "a">> | number`,
          (value) => ({ b: value }),
          [7],
          [{}, "a"],
        ),
      ),
    ),
  };
});
