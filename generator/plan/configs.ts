// Which products a config can describe.
import type { FactoryConfig } from "../config/config.js";
import { type Diagnostic, error, warning } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import { type FactoryModel, type Product, dependenciesOf, settingsOf } from "../model/model.js";
import type { Slot } from "../model/shapes.js";
import { isInstalled } from "../text/paths.js";
import { causeText, diagnosticCodeOf } from "./schemas/checks.js";
import { type Obstacle, type ObstacleTo, isRepresentable, obstaclesIn } from "./schemas/json.js";

const NO_CONFIG = "keep it out of configs with /** @factoryNoConfig */";

type Fault = Pick<Diagnostic, "code" | "fix"> & { readonly cause: string };

/** Reports the products that a config cannot describe. One from an installed package cannot be fixed, so it only loses its config. */
export function settleConfigs(model: FactoryModel, diagnostics: Diagnostic[]): FactoryModel {
  const obstacleTo = obstaclesIn(model.shapes?.definitions ?? []);
  const products = model.products.map((product, index) => {
    const { name, place, configurable, wired } = product;
    const slots = model.shapes?.products[index]?.settings ?? [];
    const faults = configurable
      ? [...namingFaults(product, model.shapes !== undefined), ...jsonFaults(product, slots, obstacleTo)]
      : [];
    const [first] = faults;
    if (first && isInstalled(place.file)) {
      const fix = 'offer it with a @factory function of your own, or leave its file out with "exclude"';
      diagnostics.push(warning(first.code, place, `${name} is in the factory, but has no config: ${first.cause}`, fix));
    } else {
      diagnostics.push(
        ...faults.map(({ code, cause, fix }) =>
          error(code, place, `a config cannot describe ${name}: ${cause}`, `${fix}, or ${NO_CONFIG}`),
        ),
      );
    }
    if (wired.length > 1 && dependenciesOf(wired.flat()).length > 0 && (!configurable || isInstalled(place.file))) {
      const message = `${name} has several overloads, and so is given no dependencies`;
      diagnostics.push(
        warning("unconfigurable", place, message, "pass them as arguments, or offer it with a @factory function"),
      );
    }
    return first ? { ...product, configurable: false } : product;
  });
  return { ...model, products };
}

/** What keeps its settings from being given by name. */
function namingFaults(product: Product, hasSchemas: boolean): Fault[] {
  const fault = (cause: string, fix: string): Fault[] => [{ code: "unconfigurable", cause, fix }];
  if (product.wired.length > 1) return fault("it has several overloads", "give it one signature");
  const names = settingsOf(product).map(({ name }) => name);
  if (names.includes("kind"))
    return fault("it has a parameter called kind, which is where a config has the key", "rename the parameter");
  if (hasSchemas && names.includes("$schema"))
    return fault("it has a parameter called $schema, which a config drops", "rename the parameter");
  const twice = names.find((each, index) => names.indexOf(each) < index);
  return twice === undefined
    ? []
    : fault(`two of its parameters would be called ${twice}`, "give the destructured one a name");
}

function jsonFaults(product: Product, slots: readonly Slot[], obstacleTo: ObstacleTo): Fault[] {
  return settingsOf(product).flatMap(({ name, kind, dispensable }, index) => {
    const slot = slots[index];
    const obstacle = slot && !dispensable && !slot.takesUndefined ? obstacleTo(slot.shape) : undefined;
    return obstacle
      ? {
          code: diagnosticCodeOf(obstacle),
          cause: causeText(name, obstacle),
          fix: fixFor(name, kind === "rest", obstacle),
        }
      : [];
  });
}

function fixFor(setting: string, isRest: boolean, obstacle: Obstacle): string {
  const [first] = obstacle.path;
  if (isRest && !isRepresentable(obstacle))
    return `make ${setting} a plain parameter, as a rest one cannot be injected, and add "${setting}" to "inject"`;
  const inject = `add "${first?.startsWith(".") && !/^\.\d+$/.test(first) ? `*${first}` : setting}" to "inject"`;
  if (obstacle.cause === "limit") return `give it a smaller type, as with Pick; ${inject}`;
  return `${isRepresentable(obstacle) ? "mend the type" : inject}, make ${first === undefined ? "it" : "that member"} optional`;
}

/** An error for each name in `inject` that no product has. */
export function unknownDependencies({ products }: FactoryModel, factory: FactoryConfig): Diagnostic[] {
  const all = products.flatMap(({ wired }) => wired.flat());
  const found = new Set(
    all.flatMap(({ name, injected, members }) => (injected ? name : members.map((member) => `*.${member.name}`))),
  );
  return factory.inject
    .filter((name) => !found.has(name))
    .map((name) => {
      const isMember = name.startsWith("*.");
      const parameters = all.filter(({ kind }) => kind !== "rest").map((parameter) => parameter.name);
      const likely = nearest(name.replace(/^\*\./, ""), parameters);
      const other = isMember ? "" : `; a member of an object is written "*.${name}"`;
      const fix = likely === undefined ? `remove it from "inject"${other}` : `did you mean "${likely}"?`;
      const what = isMember ? `an object parameter with the member "${name.slice(2)}"` : `a parameter called "${name}"`;
      return error("unknown-dependency", factory.placeOf("inject"), `no product has ${what}`, fix);
    });
}
