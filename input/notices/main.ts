// Functions as products, keyed by an enum that was there before, with settings that their own schema parses.
import { settingsSchemas } from "../../generated/notice-schemas.js";
import { factory } from "../../generated/notices.js";
import { Channel } from "./channel.js";

export function main(): string[] {
  const settings = settingsSchemas[Channel.Mail].parse({ to: "ada@example.com" });
  return [
    factory(Channel.Mail)(settings, "It has shipped."),
    factory(Channel.Sms)({ phone: "555" }, "It has shipped."),
  ];
}
