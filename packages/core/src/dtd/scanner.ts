import { LOCAL_NAME_PART, NAME, skipSpace } from "../characters.ts";

const NAME_HERE = new RegExp(NAME, "uy");
const TOKEN_HERE = new RegExp(`[${LOCAL_NAME_PART}:]+`, "uy");

/** A cursor over the text of a DOCTYPE, or of one parameter entity. */
export class Scanner {
  index = 0;

  constructor(
    readonly text: string,
    private readonly report: (reason: string, index: number) => never,
  ) {}

  get done(): boolean {
    return this.index >= this.text.length;
  }

  fail(reason: string): never {
    return this.report(reason, this.index);
  }

  sees(literal: string): boolean {
    return this.text.startsWith(literal, this.index);
  }

  seesQuote(): boolean {
    return this.sees('"') || this.sees("'");
  }

  accept(literal: string): boolean {
    if (!this.sees(literal)) return false;
    this.index += literal.length;
    return true;
  }

  expect(literal: string): void {
    if (!this.accept(literal)) this.fail(`expected "${literal}"`);
  }

  /** Skips white space, and says whether there was any. */
  space(): boolean {
    const start = this.index;
    this.index = skipSpace(this.text, start);
    return this.index > start;
  }

  expectSpace(): void {
    if (!this.space()) this.fail("expected a space");
  }

  name(): string {
    return this.match(NAME_HERE, "a name");
  }

  /** https://www.w3.org/TR/xml/#NT-Nmtoken */
  token(): string {
    return this.match(TOKEN_HERE, "a name token");
  }

  quoted(): string {
    if (!this.seesQuote()) this.fail("expected a quoted value");
    return this.upTo(this.text[this.index++] as string);
  }

  /** The text before `terminator`, which is consumed too. */
  upTo(terminator: string): string {
    const start = this.index;
    const end = this.text.indexOf(terminator, start);
    if (end < 0) this.fail(`the closing ${terminator} is missing`);
    this.index = end + terminator.length;
    return this.text.slice(start, end);
  }

  private match(pattern: RegExp, expected: string): string {
    pattern.lastIndex = this.index;
    const [found] = pattern.exec(this.text) ?? this.fail(`expected ${expected}`);
    this.index = pattern.lastIndex;
    return found;
  }
}
