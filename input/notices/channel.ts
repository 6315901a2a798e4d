/** The team's own enum, as a database column would have it. */
export enum Channel {
  Mail = "mail",
  Sms = "sms",
}

/** Words a notice for one channel. */
export type Notice<Settings> = (settings: Settings, text: string) => string;
