// Where a project changes a variable or a member, and which members have a getter.
import { ts } from "ts-morph";
import { changedBy, finalSymbol, isWithin, nodesIn, unwrapped, valueSymbolAt } from "../../scan/shared.js";

export class Assignments {
  readonly #checker: ts.TypeChecker;
  readonly #files: readonly ts.SourceFile[];
  readonly #mentions = new Map<string, ts.MemberName[]>();

  constructor(checker: ts.TypeChecker, files: readonly ts.SourceFile[]) {
    this.#checker = checker;
    this.#files = files;
  }

  /** The places that assign what a name stands for. One whose own name does not resolve may be any. */
  to(name: ts.MemberName): ts.Node[] {
    const declarationsOf = (each: ts.Node): readonly ts.Node[] | undefined =>
      finalSymbol(this.#checker, valueSymbolAt(this.#checker, each))?.declarations;
    const own = declarationsOf(name);
    const declared = ts.getNameOfDeclaration(own?.[0] as ts.Declaration | undefined);
    return this.#named(declared && ts.isMemberName(declared) ? declared.text : name.text)
      .filter(isAssigned)
      .filter((each) => !own || (declarationsOf(each)?.some((node) => own.includes(node)) ?? true));
  }

  /** True if any class or object of the project has a getter of this name, and so could stand behind a member's type. */
  hasGetter(name: string): boolean {
    return this.#named(name).some(({ parent }) => ts.isGetAccessor(parent));
  }

  #named(text: string): ts.MemberName[] {
    const found =
      this.#mentions.get(text) ??
      this.#files
        .flatMap((file) => nodesIn(file, ts.isMemberName, text))
        .filter((name) => name.text === text && (isAssigned(name) || ts.isGetAccessor(name.parent)));
    this.#mentions.set(text, found);
    return found;
  }
}

/** True for the name that is changed, also inside a pattern such as `[a, b] = pair`. */
function isAssigned(name: ts.MemberName): boolean {
  const whole = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const change = ts.findAncestor(whole.parent, (above) => (ts.isFunctionLike(above) ? "quit" : !!changedBy(above)));
  const changed = change && changedBy(change);
  if (!changed || !isWithin(whole, changed)) return false;
  const target = unwrapped(changed);
  return target === whole || ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target);
}
