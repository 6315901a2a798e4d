/** What is needed to render one file. */
export interface Plan<Model extends object = object> {
  readonly header: string;
  /** The rules of typescript-eslint that the user's types trip in a built-in template. */
  readonly lints: readonly string[];
  readonly model: Model;
}
