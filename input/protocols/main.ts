import { readFileSync } from "node:fs";
import { z } from "zod";
import { anyPasswordSchema, protocolConfigSchema } from "../../generated/protocol-schemas.js";
import {
  type AnyProtocol,
  createProtocol,
  protocolFromConfig,
  protocolNames,
  withProtocol,
} from "../../generated/protocols.js";

/** One serialisable type for the messages of all protocols. */
const messageSchema = z.object({ text: z.string(), password: anyPasswordSchema });
export type Message = z.infer<typeof messageSchema>;

export function configuredProtocol(
  settings = readFileSync(new URL("settings.json", import.meta.url), "utf8"),
): AnyProtocol {
  return protocolFromConfig(protocolConfigSchema.parse(JSON.parse(settings)));
}

export function sign(picked: AnyProtocol, text: string): Message {
  return { text, password: withProtocol(picked, (protocol, tags) => tags.wrapPassword(protocol.generate(text))) };
}

/** Unless it is given one, it takes the protocol that the message names. */
export function verify({ text, password }: Message, picked: AnyProtocol = createProtocol(password.kind)): boolean {
  return withProtocol(picked, (protocol, tags) => protocol.verify(text, tags.unwrapPassword(password)));
}

export function main(): string[] {
  const wire = JSON.stringify(protocolNames.map((name) => sign(createProtocol(name), "pay 10")));
  const received = z.array(messageSchema).parse(JSON.parse(wire));
  const configured = configuredProtocol();
  const forged = { ...sign(configured, "pay 10"), text: "pay 99" };
  const mistyped = protocolConfigSchema.safeParse({ kind: "checksum", modulo: 251 });
  return [
    `on the wire: ${wire}`,
    ...received.map((message) => `${message.password.kind} verifies: ${String(verify(message))}`),
    `a forgery under ${configured.kind}, from settings.json, verifies: ${String(verify(forged, configured))}`,
    `settings with a slip are refused: ${mistyped.error?.issues[0]?.message ?? ""}`,
  ];
}
