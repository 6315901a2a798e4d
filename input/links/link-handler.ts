/** Says what a link leads to, if it knows. */
export interface LinkHandler {
  handles(link: string): boolean;
  describe(link: string): string;
}
