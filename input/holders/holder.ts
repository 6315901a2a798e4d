/** Takes in values, and holds what it has made of them. */
export interface Holder<Value> {
  put(value: Value): void;
  get(): Value;
}
