import { readFileSync } from "node:fs";
import {
  type AnyPassword,
  type ProtocolName,
  createProtocol,
  parseProtocolName,
  protocolNames,
  withProtocol,
} from "../../generated/protocols.js";

/** One serialisable type for the messages of all protocols. */
export interface Message {
  text: string;
  password: AnyPassword;
}

export function configuredProtocol(): ProtocolName {
  const settings = JSON.parse(readFileSync(new URL("settings.json", import.meta.url), "utf8")) as {
    protocol?: unknown;
  };
  return parseProtocolName(settings.protocol);
}

export function sign(name: ProtocolName, text: string): Message {
  return {
    text,
    password: withProtocol(createProtocol(name), (protocol, tags) => tags.wrapPassword(protocol.generate(text))),
  };
}

/** The message says which protocol it needs. */
export function verify({ text, password }: Message): boolean {
  return withProtocol(createProtocol(password.kind), (protocol, tags) =>
    protocol.verify(text, tags.unwrapPassword(password)),
  );
}

export function main(): string[] {
  const wire = JSON.stringify(protocolNames.map((name) => sign(name, "pay 10")));
  const received = JSON.parse(wire) as Message[];
  const forged = { ...sign(configuredProtocol(), "pay 10"), text: "pay 99" };
  return [
    `on the wire: ${wire}`,
    ...received.map((message) => `${message.password.kind} verifies: ${String(verify(message))}`),
    `a forgery under ${configuredProtocol()}, from settings.json, verifies: ${String(verify(forged))}`,
  ];
}
