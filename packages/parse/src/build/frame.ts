import {
  getKey,
  type Path,
  type PathAttributes,
  pathStep,
  type Rule,
  type XmlObject,
  type XmlValue,
} from "@xmltwin/core";

/** What is known of one open element. There is one frame for each depth, used again and again. */
export class Frame {
  /** The offset of the start tag. */
  start = 0;
  /** For paths. Only filled in where someone can ask for one. */
  attributes: PathAttributes | null = null;
  /** Made when the first key is stored. */
  object: XmlObject | undefined = undefined;
  /** The text since the start tag, or since the last entry of `runs` or `entries`. */
  text = "";
  /** With `cdataSeparator`, the earlier runs of text. */
  runs: string[] | undefined = undefined;
  /** In an ordered element, its `#content` so far. */
  entries: XmlValue[] | undefined = undefined;
  /** The array that the last child went into, since the next one often goes there too. */
  listKey: string | undefined = undefined;
  list: XmlValue[] | undefined = undefined;
  /** Under `xml:space="preserve"`. */
  preserves = false;
  hasChildren = false;
  /** Its value is `null` for its `xsi:nil`, unless it turns out to have content. */
  isNil = false;
  /** A CDATA section was read as plain text, since the `cdata` option writes it back as one. */
  foldsCdata = false;
  /** How far its children have got in the schema's order. */
  tier = 0;

  constructor(public rule: Rule) {}

  /** Lets go of the element, and makes the frame ready for the next. */
  clear(): void {
    this.object = this.runs = this.entries = this.listKey = this.list = undefined;
    this.text = "";
    this.tier = 0;
    this.hasChildren = this.foldsCdata = false;
  }

  /** Ends the current text in an ordered element, and returns its entries. */
  endText(): XmlValue[] {
    this.entries ??= [];
    if (this.text !== "") this.entries.push(this.text);
    this.text = "";
    return this.entries;
  }

  /** Ends the current text in any other element. */
  endRun(): void {
    if (this.text === "") return;
    this.runs ??= [];
    this.runs.push(this.text);
    this.text = "";
  }
}

/** The open elements. `frames[0]` is the document, so the element at depth `d` is `frames[d]`. */
export class FrameStack {
  readonly frames: Frame[];

  constructor(document: Rule) {
    this.frames = [new Frame(document)];
  }

  /** The path down to the open element at `depth`, as a callback gets it. */
  pathTo(depth: number): Path {
    // Growing an empty array would allocate far more than a path needs.
    const path: Path = new Array(Math.max(depth, 0));
    for (let level = 1; level <= depth; level++) {
      const frame = this.frames[level] as Frame;
      path[level - 1] = [frame.rule.key, frame.attributes];
    }
    return path;
  }

  /** The same path as an error gives it. */
  describe(depth: number): string {
    const steps = this.frames.slice(1, depth + 1).map(({ rule: { key } }, level) => {
      const earlier = getKey(this.frames[level]?.object ?? {}, key);
      return pathStep(key, earlier === undefined ? 0 : Array.isArray(earlier) ? earlier.length + 1 : 2);
    });
    return steps.join("");
  }
}
