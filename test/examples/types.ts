// This file is only compiled. It holds the examples' exact types, and what must not compile.
import type { MacAddress, openAdapter } from "example-radio";
import * as devices from "../../generated/devices.js";
import * as digests from "../../generated/digests.js";
import * as holders from "../../generated/holders.js";
import * as protocols from "../../generated/protocols.js";
import * as shops from "../../generated/shops.js";
import * as storage from "../../generated/storage.js";
import type { Bytes } from "../../input/digests/digest.js";
import type { Amazon } from "../../input/shops/amazon.js";
import type { Listing } from "../../input/shops/ebay.js";
import type { Product } from "../../input/shops/product.js";
import { Data, type Payload } from "../../input/storage/data.js";
import type { Memory } from "../../input/storage/memory.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type AllTrue<Claims extends true[]> = Claims;

export const amazon = shops.factory("amazon");
const registry = storage.createProtocolHandlerRegistry();
export const [memory, maybeData] = [registry.get("memory"), registry.get(String(), Data)];

export type Exact = AllTrue<
  [
    Same<typeof amazon, Amazon>,
    Same<shops.QueryOf<"ebay">, Listing>,
    Same<shops.ServiceNameFor<Product>, "amazon" | "walmart">,
    Same<protocols.AnyPassword, { kind: "checksum"; value: number } | { kind: "parity"; value: boolean }>,
    Same<[digests.OutputOf<"sha512">, digests.BlockSizeOf<"sha512">], [Bytes<64>, 128]>,
    Same<[typeof memory, typeof maybeData, storage.ReaderOf<"data">], [Memory, Data | undefined, Payload]>,
    Same<devices.PeripheralOf<"bluetooth">, ReturnType<typeof openAdapter>>,
    Same<devices.AddressOf<"bluetooth">, MacAddress>,
    Same<holders.HolderArgs<"tail">, [capacity: number, separator?: string]>,
  ]
>;

export function mistakes(text: string, device: devices.AnyPeripheral, protocol: protocols.AnyProtocol) {
  // @ts-expect-error a listing is no product
  amazon.run({ id: 1 });
  // @ts-expect-error text has to be parsed into a key first
  shops.factory(text);
  // @ts-expect-error the protocol may not have a number for a password
  protocols.withProtocol(protocol, (each) => each.verify(text, 1));
  // @ts-expect-error SHA-256 gives 32 bytes
  digests.factory("sha256").finish() satisfies Bytes<64>;
  // @ts-expect-error the reader is another handler's
  registry.use(text, (handler) => handler.readAll(registry.get("data").open(new URL(text))));
  // @ts-expect-error the device may not be a serial one
  devices.withPeripheral(device, (each) => each.send("/dev/ttyS0", text));
  // @ts-expect-error a gauge needs both bounds
  holders.makeHolder("gauge", 0);
  // @ts-expect-error a tail needs its capacity
  holders.makeHolder("tail");
}
