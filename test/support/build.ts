import { execSync } from "node:child_process";

/** The command line, the plug-ins and the render thread are tested as they ship. */
export default function build() {
  execSync("npm run build", { stdio: "pipe" });
}
