/** Draws numbers as text. */
export interface Chart {
  draw(values: readonly number[]): string;
}
