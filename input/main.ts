// Runs every example, and prints what it did.
import { main as charts } from "./charts/main.js";
import { main as devices } from "./devices/main.js";
import { main as digests } from "./digests/main.js";
import { main as formats } from "./formats/main.js";
import { main as holders } from "./holders/main.js";
import { main as links } from "./links/main.js";
import { main as notices } from "./notices/main.js";
import { main as protocols } from "./protocols/main.js";
import { main as shops } from "./shops/main.js";
import { main as storage } from "./storage/main.js";

const examples = { shops, protocols, digests, storage, devices, holders, formats, links, charts, notices };

for (const [name, example] of Object.entries(examples)) {
  console.log([`\n${name}`, ...(await example())].join("\n  "));
}
