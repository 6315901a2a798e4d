import type { Protocol } from "./protocol.js";

/** The sum of the text's bytes, each weighted by its position. */
export class ChecksumProtocol implements Protocol<number> {
  /** @param modulus The sum starts over at this number. */
  constructor(private readonly modulus = 65521) {}

  generate(text: string): number {
    return Buffer.from(text).reduce((sum, byte, index) => (sum + byte * (index + 1)) % this.modulus, 0);
  }

  verify(text: string, password: number): boolean {
    return this.generate(text) === password;
  }
}
