// Each rule of `adopt --rewire`, with a before and an after. Both are compiled and run, and have to do the same.
import { describe, expect, test } from "vitest";
import { rewired, withRegistry } from "../support/adopting.js";
import { project } from "../support/project.js";

const OPEN = "await each((key) => r.open(key, config));";
const KEYS = "await show(() => Object.keys(r.shops));";
const MAP = "await each((key) => r.shops.get(key)); await show(() => [...r.shops.keys()]);";
const LIST = "await show(() => r.shops);";

const after = (before: string, calls: string) =>
  rewired(project(withRegistry(before), { compilerOptions: { noUnusedLocals: true } }), calls);

describe("a switch", () => {
  test("with only plain cases becomes a test", async () => {
    const before = `export function open(name: string, config: t.Config): t.Shop {
  switch (name) {
    case "amazon":
    case "amzn":
      return new Amazon(config);
    case "walmart":
      return new Walmart();
    default:
      // Tell the caller.
      throw new Error(\`no such shop: \${name}\`);
  }
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config): t.Shop {
        if (isServiceName(name)) return serviceBuilders[name](config);
        // Tell the caller.
        throw new Error(\`no such shop: \${name}\`);
      }"
    `);
  });

  test("keeps its presets, their comments, and a key that is computed first", async () => {
    const before = `export function open(name: string, config: t.Config): t.Shop {
  switch (name.trim().toLowerCase()) {
    case "amazon":
      return new Amazon(config);
    // For trying things out.
    case "odd":
      return new Ebay({ ...config, token: "sandbox" });
    case "ebay":
      return new Ebay(config);
    case "sears":
      return new Sears(config, 42);
    case "etsy":
      return new Etsy(config);
  }
  throw new Error("no such shop");
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config): t.Shop {
        const key = name.trim().toLowerCase();
        switch (key) {
          // For trying things out.
          case "odd":
            return new Ebay({ ...config, token: "sandbox" });
          case "sears":
            return new Sears(config, 42);
          default:
            if (isServiceName(key) && key !== "sears")
              return serviceBuilders[key](config);
        }
        throw new Error("no such shop");
      }"
    `);
  });

  test("that assigns goes on with its code", async () => {
    const before = `export function open(name: string, config: t.Config): t.Shop[] {
  let shop: t.Shop;
  switch (name) {
    case "amazon":
      shop = new Amazon(config);
      break;
    case "ebay":
      shop = new Ebay(config);
      break;
    default:
      shop = new Walmart();
  }
  return [shop, shop];
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config): t.Shop[] {
        let shop: t.Shop;
        if (isServiceName(name)) {
          shop = serviceBuilders[name](config);
        } else {
          shop = new Walmart();
        }
        return [shop, shop];
      }"
    `);
  });

  test("keeps a case that another falls into, and one that falls into the default", async () => {
    const before = `export function open(name: string, config: t.Config): t.Shop {
  switch (name) {
    case "amazon":
      return new Amazon(config);
    case "odd":
      note("odd is going away");
    case "ebay":
      return new Ebay(config);
    case "etsy":
      return new Etsy(config);
    case "walmart":
    default:
      return new Walmart();
  }
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config): t.Shop {
        switch (name) {
          case "odd":
            note("odd is going away");
          case "ebay":
            return new Ebay(config);
          default:
            if (isServiceName(name)) return serviceBuilders[name](config);
            return new Walmart();
        }
      }"
    `);
  });

  test("keeps a class that could take an argument which it was not given", async () => {
    const before = `export function open(name: string, config: t.Config): t.Shop | undefined {
  switch (name) {
    case "amazon":
      return new Amazon(config);
    case "ebay":
      return new Ebay(config);
    case "costco":
      return new Costco();
  }
  return undefined;
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config): t.Shop | undefined {
        switch (name) {
          case "costco":
            return new Costco();
          default:
            if (isServiceName(name)) return serviceBuilders[name](config);
        }
        return undefined;
      }"
    `);
  });

  test("leaves a flag before it in charge", async () => {
    const before = `export function open(name: string, config: t.Config, cheap = false): t.Shop {
  if (cheap && name === "amazon") return new Walmart();
  if (name === "etsy") return new Etsy(config);
  switch (name) {
    case "amazon":
      return new Amazon(config);
    case "ebay":
      return new Ebay(config);
    default:
      throw new Error("no such shop");
  }
}`;
    expect(await after(before, `${OPEN} await each((key) => r.open(key, config, true));`)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config, cheap = false): t.Shop {
        if (cheap && name === "amazon") return new Walmart();
        if (isServiceName(name)) return serviceBuilders[name](config);
        throw new Error("no such shop");
      }"
    `);
  });

  test("that covers a union still ends", async () => {
    const before = `export function open(name: "amazon" | "ebay", config: t.Config): t.Shop {
  switch (name) {
    case "amazon":
      return new Amazon(config);
    case "ebay":
      return new Ebay(config);
  }
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: "amazon" | "ebay", config: t.Config): t.Shop {
        return serviceBuilders[name]?.(config);
      }"
    `);
  });

  test("over a numeric enum goes by the names of its members", async () => {
    const before = `export enum Kind { AMAZON, EBAY, ETSY }
export function open(kind: Kind, config: t.Config): t.Shop | undefined {
  switch (kind) {
    case Kind.AMAZON:
      return new Amazon(config);
    case Kind.EBAY:
      return new Ebay(config);
    default:
      note("unsupported", kind);
      return undefined;
  }
}`;
    expect(await after(before, "for (const kind of [0, 1, 2, 7, `AMAZON`]) await show(() => r.open(kind, config));"))
      .toMatchInlineSnapshot(`
      "export enum Kind { AMAZON, EBAY, ETSY }
      export function open(kind: Kind, config: t.Config): t.Shop | undefined {
        const name = Kind[kind];
        if (isServiceName(name) && Kind[name] === kind) return serviceBuilders[name](config);
        note("unsupported", kind);
        return undefined;
      }"
    `);
  });

  test("loads its products as late as before", async () => {
    const before = `export async function open(name: string, config: t.Config): Promise<t.Shop> {
  switch (name) {
    case "amazon": {
      const { Amazon } = await import("./amazon.js");
      return new Amazon(config);
    }
    case "ebay":
      return new (await import("./ebay.js")).Ebay(config);
    default:
      throw new Error("no such shop");
  }
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export async function open(name: string, config: t.Config): Promise<t.Shop> {
        if (isServiceName(name)) return await serviceBuilders[name](config);
        throw new Error("no such shop");
      }"
    `);
  });

  test("keeps a cast that its entries had", async () => {
    const before = `export function open(name: string, config: unknown): t.Shop | null {
  switch (name) {
    case "amazon":
      return new Amazon(config as t.Config);
    case "ebay":
      return new Ebay(config as t.Config);
    default:
      return null;
  }
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: unknown): t.Shop | null {
        if (isServiceName(name)) return serviceBuilders[name](config as t.Config);
        return null;
      }"
    `);
  });
});

describe("a chain of ifs", () => {
  test("keeps one link for its plain entries", async () => {
    const before = `export function open(name: string, config: t.Config): t.Shop {
  if (name === "amazon" || name === "amzn") {
    return new Amazon(config);
  } else if (name === "sears") {
    return new Sears(config, 42);
  } else if (name === "ebay") {
    return new Ebay(config);
  } else {
    return new Walmart();
  }
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config): t.Shop {
        if (name === "sears") {
          return new Sears(config, 42);
        } else if (isServiceName(name) && name !== "sears") {
          return serviceBuilders[name](config);
        } else {
          return new Walmart();
        }
      }"
    `);
  });

  test("moves nothing past other code", async () => {
    const before = `export function open(name: string, config: t.Config): t.Shop {
  if (name === "walmart") return new Walmart();
  note("a shop that needs a token");
  if (name === "amazon") return new Amazon(config);
  if (name === "ebay") return new Ebay(config);
  throw new Error("no such shop");
}`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(`
      "export function open(name: string, config: t.Config): t.Shop {
        if (name === "walmart") return new Walmart();
        note("a shop that needs a token");
        if (isServiceName(name) && name !== "walmart")
          return serviceBuilders[name](config);
        throw new Error("no such shop");
      }"
    `);
  });

  test("may be written with ? :", async () => {
    const before = `export const open = (name: string): t.Shop | null => name === "alpha" ? alpha : name === "beta" ? beta : null;`;
    expect(await after(before, OPEN)).toMatchInlineSnapshot(
      `"export const open = (name: string): t.Shop | null => isServiceName(name) ? serviceBuilders[name]() : null;"`,
    );
  });
});

describe("an object", () => {
  test("of builders spreads them, and can still be added to", async () => {
    const before = `export const shops: Record<string, t.Builder> = {
  amazon: (config) => new Amazon(config),
  ebay: (config) => new Ebay(config),
  // For trying things out.
  odd: (config) => new Ebay({ ...config, token: "sandbox" }),
};
export function register(name: string, builder: t.Builder): void {
  shops[name] = builder;
}`;
    expect(await after(before, `r.register("nope", () => ({})); await each((key) => r.shops[key](config)); ${KEYS}`))
      .toMatchInlineSnapshot(`
      "export const shops: Record<string, t.Builder> = {
        ...serviceBuilders,
        // For trying things out.
        odd: (config) => new Ebay({ ...config, token: "sandbox" }),
      };
      export function register(name: string, builder: t.Builder): void {
        shops[name] = builder;
      }"
    `);
  });

  test("keeps the order around an entry that is left", async () => {
    const before = `export const shops: Record<string, t.Builder> = {
  walmart: () => new Walmart(),
  odd: (config) => (config.token ? new Target() : new Walmart()),
  ebay: (config) => new Ebay(config),
  amazon: (config) => new Amazon(config),
};`;
    expect(await after(before, `await each((key) => r.shops[key](config)); ${KEYS}`)).toMatchInlineSnapshot(`
      "const { walmart, ...others } = serviceBuilders;
      export const shops: Record<string, t.Builder> = {
        walmart,
        odd: (config) => (config.token ? new Target() : new Walmart()),
        ...others,
      };"
    `);
  });

  test("of classes keeps the type that was inferred", async () => {
    const before = `export const shops = { ebay: Ebay, amazon: Amazon };`;
    expect(await after(before, `await each((key) => r.shops[key]); ${KEYS}`)).toMatchInlineSnapshot(
      `"export const shops = serviceClassRecord();"`,
    );
  });

  test("of instances builds each once, in its order", async () => {
    const before = `const settings = { token: "s" };
export const shops: Record<string, t.Shop> = { walmart: new Walmart(), amazon: new Amazon(settings) };`;
    expect(await after(before, `await each((key) => r.shops[key]); ${KEYS}`)).toMatchInlineSnapshot(`
      "const settings = { token: "s" };
      export const shops: Record<string, t.Shop> = serviceRecord(settings);"
    `);
  });

  test("gives two keys of one class an instance each", async () => {
    const before = `export const shops: Record<string, t.Shop> = { walmart: new Walmart(), odd: new Walmart(), target: new Target() };`;
    expect(await after(before, `await each((key) => r.shops[key]); ${KEYS}`)).toMatchInlineSnapshot(
      `
      "export const shops: Record<string, t.Shop> = Object.fromEntries(
        serviceNames.map((name) => [name, serviceBuilders[name]()]),
      );"
    `,
    );
  });

  test("of import()s stays lazy", async () => {
    const before = `export const shops: Record<string, () => Promise<new (config: t.Config) => t.Shop>> = {
  amazon: () => import("./amazon.js").then((module) => module.Amazon),
  ebay: async () => (await import("./ebay.js")).Ebay,
};`;
    expect(await after(before, `await each((key) => r.shops[key]()); ${KEYS}`)).toMatchInlineSnapshot(
      `
      "export const shops: Record<string, () => Promise<new (config: t.Config) => t.Shop>> =
        Object.fromEntries(serviceNames.map((name) => [name, () => serviceClass(name)]));"
    `,
    );
  });
});

describe("a Map", () => {
  test("of classes", async () => {
    const before = `export const shops = new Map<string, new (config: t.Config) => t.Shop>([
  ["ebay", Ebay],
  ["amazon", Amazon],
]);`;
    expect(await after(before, MAP)).toMatchInlineSnapshot(`
      "export const shops = new Map<string, new (config: t.Config) => t.Shop>(
        Object.entries(serviceClassRecord()),
      );"
    `);
  });

  test("of instances keeps a preset in its place", async () => {
    const before = `export const shops = new Map<string, t.Shop>([
  ["walmart", new Walmart()],
  ["target", new Target()],
  ["sears", new Sears({ token: "s" }, 42)],
]);`;
    expect(await after(before, MAP)).toMatchInlineSnapshot(`
      "export const shops = new Map<string, t.Shop>([
        ...serviceNames
          .filter((name) => name !== "sears")
          .map((name) => [name, serviceBuilders[name]()] as const),
        ["sears", new Sears({ token: "s" }, 42)],
      ]);"
    `);
  });
});

describe("a list", () => {
  test("keeps its order", async () => {
    const before = `export const shops: t.Shop[] = [new Walmart(), new Target(), alpha];`;
    expect(await after(before, LIST)).toMatchInlineSnapshot(`"export const shops: t.Shop[] = serviceList();"`);
  });

  test("that is only gone through needs no copy", async () => {
    const before = `export const shops: t.Shop[] = [];
[beta, alpha].forEach((shop) => shops.push(shop));`;
    expect(await after(before, LIST)).toMatchInlineSnapshot(`
      "export const shops: t.Shop[] = [];
      serviceList().forEach((shop) => shops.push(shop));"
    `);
  });

  test("keeps a preset between its plain entries", async () => {
    const before = `export function all(config: t.Config): t.Shop[] {
  return [new Etsy(config), new Sears(config, 42), new Ebay(config), new Amazon(config)];
}`;
    expect(await after(before, "await show(() => r.all(config)); await show(() => r.all(config));"))
      .toMatchInlineSnapshot(`
        "export function all(config: t.Config): t.Shop[] {
          return [
            serviceBuilders.etsy(config),
            new Sears(config, 42),
            ...serviceNames
              .filter((name) => name !== "etsy" && name !== "sears")
              .map((name) => serviceBuilders[name](config)),
          ];
        }"
      `);
  });

  test("of classes", async () => {
    const before = `export const shops: (new (config: t.Config) => t.Shop)[] = [Etsy, Amazon, Walmart];`;
    expect(await after(before, LIST)).toMatchInlineSnapshot(
      `"export const shops: (new (config: t.Config) => t.Shop)[] = serviceClassList();"`,
    );
  });
});

describe("a series of calls", () => {
  test("becomes a loop", async () => {
    const before = `export const shops = new Map<string, t.Shop>();
shops.set("beta", beta);
shops.set("alpha", alpha);
shops.set("sears", new Sears({ token: "s" }, 42));`;
    expect(await after(before, MAP)).toMatchInlineSnapshot(`
      "export const shops = new Map<string, t.Shop>();
      for (const name of serviceNames.filter((each) => each !== "sears")) {
        shops.set(name, serviceBuilders[name]());
      }
      shops.set("sears", new Sears({ token: "s" }, 42));"
    `);
  });

  test("with no keys, in a constructor", async () => {
    const before = `export class Mall {
  readonly shops: t.Shop[] = [];
  constructor(config: t.Config) {
    this.shops.push(new Ebay(config));
    this.shops.push(new Amazon(config));
  }
}`;
    expect(
      await after(before, "await show(() => new r.Mall(config).shops); await show(() => new r.Mall(config).shops);"),
    ).toMatchInlineSnapshot(`
      "export class Mall {
        readonly shops: t.Shop[] = [];
        constructor(config: t.Config) {
          for (const name of serviceNames) {
            this.shops.push(serviceBuilders[name](config));
          }
        }
      }"
    `);
  });

  test("in a chain that has a preset in its middle", async () => {
    const before = `export const shops = new Map<string, t.Shop>();
shops
  .set("alpha", alpha)
  .set("sears", new Sears({ token: "s" }, 42))
  .set("walmart", new Walmart())
  .set("target", new Target())

  .set("odd", new Sears({ token: "s" }, 7));`;
    expect(await after(before, MAP)).toMatchInlineSnapshot(`
      "export const shops = new Map<string, t.Shop>();
      shops
        .set("alpha", serviceBuilders.alpha())
        .set("sears", new Sears({ token: "s" }, 42));
      for (const name of serviceNames.filter((each) => each !== "alpha")) {
        shops.set(name, serviceBuilders[name]());
      }
      shops.set("odd", new Sears({ token: "s" }, 7));"
    `);
  });

  test("of a method, in the constructor of a class with private members", async () => {
    const before = `export class Mall {
  private readonly shops = new Map<string, t.Shop>();
  constructor() {
    this.setShop("walmart", new Walmart());
    this.setShop("target", new Target());
  }
  setShop(name: string, shop: t.Shop): void {
    this.shops.set(name, shop);
  }
}`;
    expect(await after(before, "await show(() => [...new r.Mall().shops]);")).toMatchInlineSnapshot(`
      "export class Mall {
        private readonly shops = new Map<string, t.Shop>();
        constructor() {
          for (const name of serviceNames) {
            this.setShop(name, serviceBuilders[name]());
          }
        }
        setShop(name: string, shop: t.Shop): void {
          this.shops.set(name, shop);
        }
      }"
    `);
  });

  test("in a chain", async () => {
    const before = `export const shops = new Map<string, new (config: t.Config) => t.Shop>()
  .set("ebay", Ebay)
  .set("amazon", Amazon);`;
    expect(await after(before, MAP)).toMatchInlineSnapshot(`
      "export const shops = new Map<string, new (config: t.Config) => t.Shop>();
      for (const name of serviceNames) {
        shops.set(name, serviceClass(name));
      }"
    `);
  });
});
