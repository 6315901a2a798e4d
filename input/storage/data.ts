import type { ProtocolHandler } from "./protocol-handler.js";

export interface Payload {
  mediaType: string;
  bytes: Uint8Array;
}

/** Decodes `data:` URLs. */
export class Data implements ProtocolHandler<Payload> {
  open({ pathname }: URL): Payload {
    const comma = pathname.indexOf(",");
    const [mediaType = "", encoding] = pathname.slice(0, comma).split(";");
    const body = decodeURIComponent(pathname.slice(comma + 1));
    return { mediaType, bytes: Buffer.from(body, encoding === "base64" ? "base64" : "utf8") };
  }

  readAll(reader: Payload): string {
    return Buffer.from(reader.bytes).toString();
  }
}
