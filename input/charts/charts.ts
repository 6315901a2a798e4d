import type { Chart } from "./chart.js";

/**
 * One bar for each value.
 * @since 1.0
 */
export class BarChart implements Chart {
  static readonly label = "Bars";

  draw(values: readonly number[]): string {
    return values.map((value) => "#".repeat(value)).join(" ");
  }
}

/** The whole trend on one line. */
export class SparkChart implements Chart {
  static readonly label = "Sparkline";

  draw(values: readonly number[]): string {
    return values.map((value) => "_.-^".charAt(Math.min(value, 3))).join("");
  }
}
