/** Text with a space for each control character and each half of a surrogate pair. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

/** Counts as the server does: after trimming, and an emoji as one, not two. */
export function isLongerThan(text: string, most: number): boolean {
  return Array.from(text.trim()).length > most;
}

/** Printable text of at most `most` characters. */
export function clip(text: string, most: number): string {
  return Array.from(printable(text).trim()).slice(0, most).join('');
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Keeps a right-to-left name from reordering the text around it, as `<bdi>` does in a page. */
export function isolate(name: string): string {
  const mayReorder =
    /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\p{Bidi_Control}]/u;
  return mayReorder.test(name) ? `\u2068${name}\u2069` : name;
}
