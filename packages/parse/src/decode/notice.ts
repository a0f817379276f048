// A server may print an error notice, often as HTML, before the XML declaration. `recover` skips it.

/** How many characters are searched for the declaration that ends a notice. */
export const MAX_NOTICE_LENGTH = 1 << 14;

const NOTICE_START = /^\s*(?:[^\s<]|<(?:br?|font|div|p|pre|span|table|h\d)[\s/>])/i;

/** How much of the text is a notice before an XML declaration: 0 if none is, `undefined` if it is too early to tell. */
export function noticeLength(text: string, isLast: boolean): number | undefined {
  const head = text.slice(0, MAX_NOTICE_LENGTH);
  const at = head.search(/<[?!]/);
  const looksLikeNotice = NOTICE_START.test(head);
  if (looksLikeNotice && at >= 0 && /^<\?xml\s/.test(head.slice(at, at + 6))) return at;
  const isUndecided = looksLikeNotice ? at < 0 || at + 6 > head.length : /^\s*(<\w{0,5})?$/.test(head);
  return isUndecided && !isLast && head.length < MAX_NOTICE_LENGTH ? undefined : 0;
}
