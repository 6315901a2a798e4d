export type Result<T> = { ok: true; value: T } | { ok: false; error: string };

/** A shop that can be searched. Each has its own idea of a valid query. */
export interface Service<Query> {
  sanitize(raw: string): Result<Query>;
  run(query: Query): Promise<Result<string>>;
}
