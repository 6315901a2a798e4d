import { z } from "zod";

export const mailSettings = z.object({ to: z.email(), subject: z.string().default("Your order") });

/** Sends an e-mail with a subject line. */
export function mailNotice({ to, subject }: z.infer<typeof mailSettings>, text: string): string {
  return `To ${to}, about ${subject}: ${text}`;
}
