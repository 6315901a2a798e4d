// Functions that are products themselves.
import { expect, test } from "vitest";
import { COMPILERS } from "../support/compilers.js";
import { project } from "../support/project.js";
import { situations } from "../support/situations.js";

const FORM = { "src/service.ts": null, "src/form.ts": "export type Form<Props> = (props: Props) => string;" };
const FORMS = {
  "src/forms/ebay.ts": `export function EbayForm(props: { token: string }) { return props.token; }\nEbayForm.label = "eBay";
export function price(grams: number) { return grams; }`,
  "src/forms/otto.ts": "export default function render(count: number) { return String(count); }",
  "src/forms/etsy.ts":
    "export const EtsyForm = (on: boolean) => String(on);\n/** @factoryIgnore */\nexport function title() { return ''; }",
};
const config = { contract: "Form", include: ["src/forms"] };

situations({
  "each exported function that fits": {
    files: { ...FORM, ...FORMS },
    config: { ...config, products: ["functions"], info: { label: "label" }, exports: ["*", "formInfo"] },
    keys: ["ebay", "etsy", "otto"],
    skipped: { price: "does not fit", title: "@factoryIgnore" },
    check: `import { EbayForm } from "./forms/ebay.js";
proven<Same<[g.PropsOf<"ebay">, g.PropsOf<"otto">], [{ token: string }, number]>>();
equal([g.factory("ebay"), g.factory("otto")(3), g.formInfo.ebay.label], [EbayForm, "3", "eBay"]);
// @ts-expect-error eBay's form needs its token
void (() => g.factory("ebay")({}));`,
    compilers: COMPILERS,
  },
  "a tag makes a product of the function, unless its result fits": {
    files: {
      ...FORM,
      "src/a.ts": `/** @factory */\nexport function Plain(text: string) { return text; }
/** @factory */\nexport function makeBold(mark: string) { return (text: string) => mark + text; }`,
    },
    config: { contract: "Form" },
    keys: ["bold", "plain"],
    check: `equal([g.factory("plain")("a"), g.factory("bold", "*")("a")], ["a", "*a"]);`,
  },
  "the kind needs include": {
    files: FORM,
    config: { products: ["functions"] },
    problems: ["invalid-option factorygen.config.json:2"],
  },
});

test("a run that finds no product says that this kind would", async () => {
  const { diagnostics } = await project({ ...FORM, ...FORMS }, { config }).run();
  expect(diagnostics).toMatchObject([
    { code: "no-products", fix: expect.stringContaining(`["functions"] would find 3`) },
  ]);
});
