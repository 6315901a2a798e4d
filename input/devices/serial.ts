import type { Peripheral } from "example-radio";

export type Port = `/dev/tty${string}`;

/** A device at the end of a cable. */
export class Serial implements Peripheral<Port> {
  constructor(readonly baud: number) {}

  discover(): Port[] {
    return ["/dev/ttyS0", "/dev/ttyUSB0"];
  }

  send(address: Port, text: string): string {
    return `"${text}" down ${address}`;
  }
}
