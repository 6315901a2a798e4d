/** A way to prove that a message was not changed on its way. A toy: neither protocol here is secure. */
export interface Protocol<Password> {
  generate(text: string): Password;
  verify(text: string, password: Password): boolean;
}
