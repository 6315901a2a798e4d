import { type AnyPeripheral, type PeripheralSpec, createPeripheral, withPeripheral } from "../../generated/devices.js";

const INSTALLED: PeripheralSpec[] = [{ kind: "bluetooth" }, { kind: "serial", args: [9600] }];

/** Works for any device: each is given only the addresses that it discovered itself. */
export function broadcast(device: AnyPeripheral, text: string): string[] {
  return withPeripheral(device, (peripheral) => peripheral.discover().map((address) => peripheral.send(address, text)));
}

/** Needs to know the device. A new kind of device makes this `switch` a compile error. */
export function describe(device: AnyPeripheral): string {
  switch (device.kind) {
    case "bluetooth":
      return `Bluetooth at ${String(device.service.power)} dBm`;
    case "serial":
      return `serial at ${String(device.service.baud)} baud`;
  }
}

export function main(): string[] {
  const devices: AnyPeripheral[] = INSTALLED.map((spec) => createPeripheral(spec));
  return devices.map((device) => `${describe(device)}: ${broadcast(device, "ping").join(", ")}`);
}
