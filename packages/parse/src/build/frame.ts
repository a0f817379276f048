import {
  type Ancestors,
  DOCUMENT_SCOPE,
  getKey,
  isBlank,
  type Member,
  type Model,
  type NamespaceScope,
  type Path,
  type PathAttributes,
  pathStep,
  type XmlObject,
  type XmlValue,
} from "@xmltwin/core";

/** What is known of one open element. There is one frame for each depth, used again and again. */
export class Frame {
  key = "";
  /** The offset of the start tag. */
  start = 0;
  /** For callbacks' paths; only filled in when there is a callback. */
  attributes: PathAttributes | null = null;
  /** Made when the first key is stored. */
  object: XmlObject | undefined = undefined;
  /** The text since the start tag, or since the last entry of `runs` or `content`. */
  text = "";
  /** With `cdataSeparator`, the earlier pieces of text. */
  runs: string[] | undefined = undefined;
  /** In an ordered element, the entries so far. */
  content: XmlValue[] | undefined = undefined;
  /** The array that the last child went into, since the next one often goes there too. */
  listKey: string | undefined = undefined;
  list: XmlValue[] | undefined = undefined;
  isOrdered = false;
  /** All below it is ordered too. A schema asks that of one element only. */
  passesOrder = false;
  /** Under `xml:space="preserve"`. */
  preserves = false;
  hasChildren = false;
  /** It has `xsi:nil`; and it has nothing else, so that it is `null`. */
  saysNil = false;
  isNil = false;
  /** `null` would be written with `xsi:nil` here. */
  isNillable = false;
  /** A CDATA section was read as plain text, since the `cdata` option writes it back as one. */
  foldsCdata = false;
  /** With a schema's shape: what the element is, and what it may hold. */
  member: Member | undefined = undefined;
  model: Model | undefined = undefined;
  /** How far its children have got in the schema's order. */
  tier = 0;
  /** Set by the two options under which the elements inside it are not built. */
  flattens: "raw" | "textOnly" | undefined = undefined;
  /** The document says that the text is a string. */
  isString = false;
  /** Only kept up where an option needs it. */
  scope: NamespaceScope = DOCUMENT_SCOPE;

  /** Lets go of the element, and makes the frame ready for the next. */
  clear(): void {
    this.flattens = this.object = this.runs = this.content = this.listKey = this.list = undefined;
    this.text = "";
    this.hasChildren = this.foldsCdata = false;
  }

  /** Ends the current text in an ordered element, and returns its entries. */
  endText(): XmlValue[] {
    this.content ??= [];
    if (this.text !== "") this.content.push(this.text);
    this.text = "";
    return this.content;
  }

  /** The pieces of text with the separator between them. Blank ends are left out if asked. */
  joinRuns(runs: string[], separator: string, trims: boolean): string {
    if (this.text !== "") runs.push(this.text);
    if (!trims) return runs.join(separator);
    const isText = (run: string): boolean => !isBlank(run);
    return runs.slice(Math.max(runs.findIndex(isText), 0), runs.findLastIndex(isText) + 1).join(separator);
  }
}

/** The open elements. `frames[0]` is the document, so the element at depth `d` is `frames[d]`. */
export class FrameStack implements Ancestors {
  readonly frames: Frame[] = [new Frame()];

  keyAt(level: number): string {
    return (this.frames[level + 1] as Frame).key;
  }

  pathTo(depth: number): Path {
    const path: Path = [];
    for (let level = 1; level <= depth; level++) {
      const frame = this.frames[level] as Frame;
      path.push([frame.key, frame.attributes]);
    }
    return path;
  }

  /** The path of the open element at `depth`, as errors give it. */
  describe(depth: number): string {
    const steps = this.frames.slice(1, depth + 1).map(({ key }, level) => {
      const earlier = getKey(this.frames[level]?.object ?? {}, key);
      return pathStep(key, earlier === undefined ? 0 : Array.isArray(earlier) ? earlier.length + 1 : 2);
    });
    return steps.join("");
  }
}
