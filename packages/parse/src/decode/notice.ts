// A server that fails half-way prints its notice, often as HTML, before the document. `recover` skips it.

/** The declaration after a notice is looked for in this many characters. */
export const MAX_NOTICE_LENGTH = 1 << 14;

const NOTICE_START = /^\s*(?:[^\s<]|<(?:br?|font|div|p|pre|span|table|h\d)[\s/>])/i;

/** How much of the text is a notice before an XML declaration: 0 if none is, `undefined` if it is too early to tell. */
export function noticeLength(text: string, isLast: boolean): number | undefined {
  const head = text.slice(0, MAX_NOTICE_LENGTH);
  const at = head.search(/<[?!]/);
  const mayBe = NOTICE_START.test(head);
  if (mayBe && at >= 0 && /^<\?xml\s/.test(head.slice(at, at + 6))) return at;
  const isOpen = mayBe ? at < 0 || at + 6 > head.length : /^\s*(<\w{0,5})?$/.test(head);
  return isOpen && !isLast && head.length < MAX_NOTICE_LENGTH ? undefined : 0;
}
