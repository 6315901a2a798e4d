// A menu from what the products say of themselves, and the generated file as their barrel. It has only what is imported here.
import { SparkChart, chartInfo } from "../../generated/charts.js";

export function main(): string[] {
  const menu = Object.entries(chartInfo).map(([key, { label, description }]) => `${key}: ${label}. ${description}`);
  return [...menu, new SparkChart().draw([0, 1, 3, 2])];
}
