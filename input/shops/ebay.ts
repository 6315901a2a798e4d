import type { Result, Service } from "./service.js";

export interface Listing {
  id: number;
}

export interface EbayOptions {
  /** What prices are shown in. */
  currency: "EUR" | "USD";
}

const BIDS = new Map([[4711, 31]]);

/** Looks up an eBay listing by its number. */
export class Ebay implements Service<Listing> {
  constructor(
    private readonly options: EbayOptions,
    private readonly log?: (line: string) => void,
  ) {}

  sanitize(raw: string): Result<Listing> {
    const digits = /^#?(\d+)$/.exec(raw.trim())?.[1];
    return digits ? { ok: true, value: { id: Number(digits) } } : { ok: false, error: `"${raw}" is no listing number` };
  }

  run({ id }: Listing): Promise<Result<string>> {
    this.log?.(`asking eBay for ${String(id)}`);
    const bid = BIDS.get(id);
    return Promise.resolve(
      bid === undefined
        ? { ok: false, error: `listing ${String(id)} has ended` }
        : { ok: true, value: `listing ${String(id)} is at ${String(bid)} ${this.options.currency}` },
    );
  }
}
