// What a user would write instead of factorygen: load the project, and walk its classes. It renders nothing.
import { createRequire } from "node:module";

const { Project } = createRequire(import.meta.url)("ts-morph");
const classes = new Project({ tsConfigFilePath: "tsconfig.json" })
  .getSourceFiles()
  .flatMap((file) => file.getClasses());
const heritage = classes.map((each) => [
  each.getBaseClass()?.getName(),
  each.getImplements().map((clause) => clause.getType().getText()),
]);
console.log(heritage.length);
