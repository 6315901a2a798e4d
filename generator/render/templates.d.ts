declare module "*.hbs" {
  const precompiled: TemplateSpecification;
  export default precompiled;
}

declare module "handlebars/runtime.js" {
  import Handlebars from "handlebars";

  const runtime: Pick<typeof Handlebars, "template">;
  export default runtime;
}
