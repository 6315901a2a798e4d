// All that `adopt` may use of the scan. It imports no other file of this folder, and ESLint checks that.
export { CAN_BE_CONTRACT, findContract } from "./contract/find.js";
export { contractOption } from "./contract/likely.js";
export { exportPath } from "./imports/exports.js";
export { type ImportedName, Importer } from "./imports/importer.js";
export { importStyle } from "./imports/style.js";
export { Evaluator } from "./keys/constants.js";
export { keysOf } from "./keys/keys.js";
export { assignmentsIn, ownerOf, valueOfMember } from "./keys/members.js";
export { type KeyOptions, type ProductNames, nameAt, namesOf } from "./keys/names.js";
export { describeClass } from "./kinds/class.js";
export { ONLY_DECLARED, type ProductDeclaration, heldValue, located } from "./kinds/declaration.js";
export { functionValues } from "./kinds/function-value.js";
export { describeFunction } from "./kinds/function.js";
export { declarationsIn } from "./kinds/kinds.js";
export { describeModule } from "./kinds/module.js";
export { type ValueNode, describeValue, isExportedConstant, isValueNode } from "./kinds/value.js";
export { Loader, type LoaderMemory } from "./loading/loader.js";
export type { Program } from "./loading/program.js";
export { SOURCE_LIMIT_MIB, isStandIn } from "./loading/sources.js";
export { isImportCall, isRequireCall, jsxFactoriesOf, loadedBy } from "./modules/imports.js";
export { deferredBy, partsRunWith, usesIn } from "./modules/on-load.js";
export { slotsOf } from "./products/parameters.js";
export type { FactoryLayout, Target } from "./project/layout.js";
export { Resolver } from "./project/resolver.js";
export { type Project, loadProject } from "./project/tsconfig.js";
export { loadWorkspace } from "./project/workspace.js";
export { type ScanMemory, openWorkspace } from "./scan.js";
export { type Comment, LICENCE, commentsOf, docCommentOf, fileComments } from "./source/doc-comment.js";
export { declaredSymbol } from "./source/internals.js";
export {
  asReference,
  boundNames,
  changedBy,
  declarationAt,
  declaredName,
  finalSymbol,
  hasModifier,
  hopsOf,
  isAssignment,
  isName,
  isPublic,
  isStandard,
  isWithin,
  localSymbolAt,
  nodesIn,
  passedThrough,
  pathText,
  placeOf,
  readsVariable,
  statementOf,
  symbolAt,
  unwrapped,
  valueSymbolAt,
} from "./source/symbols.js";
export { syntaxError } from "./syntax-errors.js";
export { writtenText } from "./types/from-source.js";
export { pathsTo } from "./types/heritage.js";
export { typeParametersOf } from "./types/typed.js";
