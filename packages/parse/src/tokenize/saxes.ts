// saxes declares its state machine private. The tokenizer replaces some of its states, so this
// file names the parts that it relies on. That is why package.json pins saxes to one version.
// The build leaves out the methods that never run; `scripts/build/saxes.mjs` lists them.

import { SaxesParser } from "saxes";

/** Indexes into `stateTable`. The states of one construct are consecutive. */
export const State = {
  doctype: 2,
  text: 13,
  entity: 14,
  afterLessThan: 15,
  afterBang: 16,
  comment: 17,
  commentEnding: 18,
  cdata: 20,
  instruction: 23,
  instructionEnding: 26,
  declaration: 27,
  startTag: 34,
  attribute: 36,
  unquotedValue: 42,
  endTag: 43,
} as const;

export interface SaxesDeclaration {
  version: string | undefined;
  encoding: string | undefined;
  standalone: string | undefined;
}

declare class SaxesMachine {
  constructor(options: { fragment: true; position: false; defaultXMLVersion: "1.0"; forceXMLVersion: true });
  protected readonly stateTable: ((this: SaxesMachine) => void)[];
  protected state: number;
  protected entityReturnState: number;
  protected chunk: string;
  /** The offset of `chunk` in the document. */
  protected chunkPosition: number;
  /** The index in `chunk` of the next character, and of the one last read. */
  protected i: number;
  protected prevI: number;
  /** The parts of the token being read. */
  protected text: string;
  protected name: string;
  protected entity: string;
  protected piTarget: string;
  protected openWakaBang: string;
  protected tag: { name: string };
  protected closedRoot: boolean;
  protected xmlDeclExpects: string[];
  protected xmlDecl: Partial<SaxesDeclaration>;

  /** Called for each fault; the state goes on afterwards, as if the input were right. */
  protected fail(message: string): unknown;
  protected sText(): void;
  protected sEntity(): void;
  protected sAttribName(): void;
  protected sCData(): void;
  protected sPIRest(): void;
  protected sPIEnding(): void;
  protected sCommentEnded(): void;
  protected captureToChar(code: number): boolean;
  protected pushAttribPlain(name: string, value: string): void;
  protected openTag(): void;
  protected openSelfClosingTag(): void;
  protected closeTag(): void;
  protected openTagStartHandler(tag: { name: string }): void;
  protected commentHandler(text: string): void;
  protected doctypeHandler(text: string): void;
  protected piHandler(instruction: { target: string; body: string }): void;
  protected xmldeclHandler(declaration: SaxesDeclaration): void;
}

export const Saxes = SaxesParser as unknown as typeof SaxesMachine;
