/** Opens the URLs of one scheme. What it reads them with is its own affair. */
export interface ProtocolHandler<Reader> {
  open(url: URL): Reader;
  readAll(reader: Reader): string;
}
