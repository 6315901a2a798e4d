/** Where a page of the manual is in a project that has installed the package. */
export function manualPage(page: string): string {
  return `node_modules/factorygen/docs/${page}`;
}
