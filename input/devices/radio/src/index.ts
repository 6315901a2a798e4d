/** A device that can be reached at addresses of its own kind. */
export interface Peripheral<Address> {
  discover(): Address[];
  send(address: Address, text: string): string;
}

export type MacAddress = readonly [number, number, number, number, number, number];

class BluetoothAdapter implements Peripheral<MacAddress> {
  constructor(readonly power: number) {}

  discover(): MacAddress[] {
    return this.power > 0 ? [[0xa4, 0xc1, 0x38, 0x0e, 0x51, 0x07]] : [];
  }

  send(address: MacAddress, text: string): string {
    return `"${text}" over the air to ${address.map((byte) => byte.toString(16).padStart(2, "0")).join(":")}`;
  }
}

/** The only way to get an adapter. Its class is not exported. */
export function openAdapter(power: number): BluetoothAdapter {
  return new BluetoothAdapter(power);
}
