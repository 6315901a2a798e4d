import { openAdapter } from "example-radio";

/**
 * The vendor's adapter, whose class has no public name.
 * @factory
 */
export function createBluetooth(power = 4) {
  return openAdapter(power);
}
