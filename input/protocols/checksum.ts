import type { Protocol } from "./protocol.js";

/** The sum of the text's bytes, each weighted by its position. */
export class ChecksumProtocol implements Protocol<number> {
  generate(text: string): number {
    return Buffer.from(text).reduce((sum, byte, index) => (sum + byte * (index + 1)) % 65521, 0);
  }

  verify(text: string, password: number): boolean {
    return this.generate(text) === password;
  }
}
