import { createDigest, digestNames, factory, parseDigestName, withDigest } from "../../generated/digests.js";

/** Hashes with an algorithm that is named at run time. */
export function hexDigest(name: string, ...parts: (Uint8Array | string)[]): string {
  return withDigest(createDigest(parseDigestName(name)), (digest) => {
    for (const part of parts) digest.update(part);
    return Buffer.from(digest.finish()).toString("hex");
  });
}

/** HMAC needs the block size, and two fresh digests, because `finish` uses each up. */
export function hmac(name: string, key: string, text: string): string {
  const block = Buffer.alloc(factory(parseDigestName(name)).blockSize);
  const bytes = Buffer.from(key);
  block.set(bytes.length > block.length ? Buffer.from(hexDigest(name, bytes), "hex") : bytes);
  const padded = (pad: number): Uint8Array => block.map((byte) => byte ^ pad);
  return hexDigest(name, padded(0x5c), Buffer.from(hexDigest(name, padded(0x36), text), "hex"));
}

export function main(): string[] {
  return digestNames.map(
    (name) =>
      `${name}("abc") = ${hexDigest(name, "abc").slice(0, 16)}…, HMAC ${hmac(name, "key", "abc").slice(0, 16)}…`,
  );
}
