/** Bytes whose number is part of their type. */
export type Bytes<Length extends number> = Uint8Array & { readonly length: Length };

export interface Digest<Output extends Uint8Array, BlockSize extends number> {
  readonly blockSize: BlockSize;
  update(data: Uint8Array | string): void;
  /** Uses the digest up: any later call throws. */
  finish(): Output;
}
