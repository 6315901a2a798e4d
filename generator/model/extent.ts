/** How much of its file an output is: all of it, what stands between two markers, or the array at a JSON Pointer. */
export type Extent =
  | { readonly kind: "file" }
  | { readonly kind: "markers"; readonly name: string }
  | { readonly kind: "pointer"; readonly pointer: string };
