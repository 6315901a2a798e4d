import type { LinkHandler } from "./link-handler.js";

/** Takes every link, so the option `order` keeps it last. */
export class AnythingLinkHandler implements LinkHandler {
  handles(): boolean {
    return true;
  }

  describe(link: string): string {
    return `something at ${link}`;
  }
}

/**
 * Mail addresses.
 * @factory mail email
 */
export class MailLinkHandler implements LinkHandler {
  handles(link: string): boolean {
    return link.startsWith("mailto:");
  }

  describe(link: string): string {
    return `a mail to ${link.slice("mailto:".length)}`;
  }
}

/** Pages of the program's own site. */
export class SiteLinkHandler implements LinkHandler {
  readonly #home: string;

  constructor(options: { home: string }) {
    this.#home = options.home;
  }

  handles(link: string): boolean {
    return link.startsWith(this.#home);
  }

  describe(link: string): string {
    return `our page ${link.slice(this.#home.length)}`;
  }
}
