import type { Protocol } from "./protocol.js";

/** One bit: whether the text has an odd number of set bits. */
export class ParityProtocol implements Protocol<boolean> {
  generate(text: string): boolean {
    const folded = Buffer.from(text).reduce((bits, byte) => bits ^ byte, 0);
    return folded.toString(2).replaceAll("0", "").length % 2 === 1;
  }

  verify(text: string, password: boolean): boolean {
    return this.generate(text) === password;
  }
}
