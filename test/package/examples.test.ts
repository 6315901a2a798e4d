import { createHmac } from "node:crypto";
import { describe, expect, test } from "vitest";
import { createPeripheral } from "../../generated/devices.js";
import { UnknownDigestError, factory as makeDigest } from "../../generated/digests.js";
import { makeHolder } from "../../generated/holders.js";
import { createProtocol, protocolNames } from "../../generated/protocols.js";
import { UnknownServiceError, createService, factory } from "../../generated/shops.js";
import { UnknownProtocolHandlerError, createProtocolHandlerRegistry } from "../../generated/storage.js";
import { main as charts } from "../../input/charts/main.js";
import { broadcast, describe as describeDevice } from "../../input/devices/main.js";
import { hexDigest, hmac } from "../../input/digests/main.js";
import { textFor } from "../../input/formats/main.js";
import { main as links } from "../../input/links/main.js";
import { configuredProtocol, sign, verify } from "../../input/protocols/main.js";
import { dequeue, enqueue, productShop } from "../../input/shops/main.js";
import { Data } from "../../input/storage/data.js";
import { read, settingsHandler } from "../../input/storage/main.js";
import { Memory } from "../../input/storage/memory.js";
import { COMPILERS, compilerErrors } from "../support/compilers.js";
import { ROOT, node } from "../support/processes.js";
import { CLI } from "../support/project.js";

test("the committed output is current", () => {
  expect(node([CLI, "--check", "--no-cache"], { cwd: ROOT })).toMatchObject({ status: 0, stderr: "" });
});

test.for(COMPILERS)("the examples have their exact types, and their mistakes do not compile, on %s", (compiler) => {
  expect(compilerErrors(compiler, ROOT, "-p", "test/examples")).toBe("");
});

test("the examples all run", () => {
  const { status, stdout } = node(["--import", "tsx", "input/main.ts"], { cwd: ROOT });
  expect([status, stdout.match(/^\w+$/gm)]).toEqual([
    0,
    ["shops", "protocols", "digests", "storage", "devices", "holders", "formats", "links", "charts", "notices"],
  ]);
});

describe("shops", () => {
  test("by a literal key, and by a name from the user", async () => {
    expect(await factory("amazon").run({ name: "usb cable" })).toEqual({ ok: true, value: "usb cable for $6.50" });
    expect(await productShop("walmart").run({ name: "milk" })).toEqual({ ok: true, value: "milk in aisle 1" });
    expect(() => productShop("ebay")).toThrow(UnknownServiceError);
  });

  test("a stored query runs at its shop, and is refused even by one of the same query type", async () => {
    const stored = enqueue(createService("amazon"), " Kettle ");
    expect(stored).toEqual({ ok: true, value: `{"kind":"amazon","value":{"name":"kettle"}}` });
    expect(await dequeue(createService("amazon"), stored.value)).toBe("kettle for $24.90");
    expect(await dequeue(createService("walmart"), stored.value)).toMatch(/^refused/);
    expect(await dequeue(createService("amazon"), `{"kind":"amazon","value":{"name":7}}`)).toMatch(
      /^refused: value.name/,
    );
    expect(enqueue(createService("ebay", { currency: "USD" }), "kettle").ok).toBe(false);
  });
});

test("protocols: messages verify after a round trip, and forgeries do not", () => {
  const messages = JSON.parse(JSON.stringify(protocolNames.map((name) => sign(createProtocol(name), "ab"))));
  expect(messages.map(({ password }) => password)).toEqual([
    { kind: "checksum", value: 97 + 2 * 98 },
    { kind: "parity", value: false },
  ]);
  expect(
    [...messages, ...messages.map((message) => ({ ...message, text: "ac" }))].map((message) => verify(message)),
  ).toEqual([true, true, false, false]);
  expect(sign(configuredProtocol(), "ab").password).toEqual({ kind: "checksum", value: (97 + 2 * 98) % 251 });
  expect(() => configuredProtocol(`{ "kind": "parity", "modulus": 2 }`)).toThrow("Unrecognized key");
});

describe("digests", () => {
  test("give the vectors of FIPS 180-2", () => {
    expect(hexDigest("sha256", "a", "bc")).toBe("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    expect(hexDigest("sha512", "abc")).toBe(
      "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
    );
    expect(() => hexDigest("md5")).toThrow(UnknownDigestError);
  });

  test.for(["sha256", "sha512"])("%s has the block size that HMAC needs", (name) => {
    for (const key of ["short", "k".repeat(100), "k".repeat(200)]) {
      expect(hmac(name, key, "text")).toBe(createHmac(name, key).update("text").digest("hex"));
    }
  });

  test("are used up by finish", () => {
    const digest = makeDigest("sha256");
    expect(digest.finish()).toHaveLength(32);
    expect(() => digest.update("more")).toThrow("finished");
  });
});

test("storage: each scheme has its handler, one of them added at run time", () => {
  const registry = createProtocolHandlerRegistry().register("setting", settingsHandler({ a: "1" }));
  registry.get("memory").put("/list", "x\ny");
  expect(["memory:/list", "data:,a%20b", "setting:a"].map((address) => read(registry, address))).toEqual([
    "x\ny",
    "a b",
    "1",
  ]);
  expect([registry.get("memory", Memory), registry.get("memory", Data)]).toEqual([registry.get("memory"), undefined]);
  expect(() => read(registry, "ftp://host")).toThrow(UnknownProtocolHandlerError);
});

test("devices: a mixed list, with a class that its package keeps to itself", () => {
  const devices = [createPeripheral("bluetooth", 8), createPeripheral("serial", 300)];
  expect(devices.map(describeDevice)).toEqual(["Bluetooth at 8 dBm", "serial at 300 baud"]);
  expect(devices.map((device) => broadcast(device, "hi")[0])).toEqual([
    `"hi" over the air to a4:c1:38:0e:51:07`,
    `"hi" down /dev/ttyS0`,
  ]);
});

test("holders: arguments and defaults reach the constructors", () => {
  const [counter, gauge, tail] = [makeHolder("counter", 5), makeHolder("gauge", 0, 3), makeHolder("tail", 2)];
  for (const value of [1, 2, 9]) {
    counter.put(value);
    gauge.put(value);
    tail.put(String(value));
  }
  expect([counter.get(), gauge.get(), tail.get(), makeHolder("counter").get()]).toEqual([17, 3, "2\n9", 0]);
});

test("formats: the ending of a file picks a value", () => {
  const rows = [["a"], ["b,c"]];
  expect(["x.csv", "x.markdown"].map((file) => textFor(file, rows))).toEqual(['a\n"b,c"', "| a |\n| :-- |\n| b,c |"]);
  expect(() => textFor("x.pdf", rows)).toThrow(`"csv", "markdown", "md"`);
});

test("links: the first handler that knows a link describes it, and the fallback the rest", () => {
  expect(links()).toEqual(["a mail to shop@example.com", "our page /kettles", "something at ftp://example.org"]);
});

test("charts: a menu has each product's label and summary", () => {
  expect(charts()).toEqual([
    "bar: Bars. One bar for each value.",
    "spark: Sparkline. The whole trend on one line.",
    "_.^-",
  ]);
});
