/** Sends a text message of at most 160 characters. */
export function smsNotice({ phone }: { phone: string }, text: string): string {
  return `To ${phone}: ${text.slice(0, 160)}`;
}
