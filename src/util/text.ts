/** Text with a space for each control character and each half of a surrogate pair. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

/** Text that can neither steer a terminal nor reorder what follows it. Lines stay lines. */
export function inert(text: string): string {
  const lines = text.replace(/\p{Bidi_Control}/gu, '').split('\n');
  return lines.map(printable).join('\n');
}

/** "1 draw", "2 draws". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Counts as the server does: after trimming, and an emoji as one, not two. */
export function isLongerThan(text: string, most: number): boolean {
  return Array.from(text.trim().normalize()).length > most;
}

/** Printable text of at most `most` characters. */
export function clip(text: string, most: number): string {
  return Array.from(printable(text).trim()).slice(0, most).join('');
}

/** Text of about `most` letters at most, with an ellipsis if it was longer. */
export function shorten(text: string, most: number): string {
  const letters = text.match(/\P{M}(?:\p{M}|\u200d.)*/gu) ?? [];
  return letters.length > most + 1 ? `${letters.slice(0, most).join('').trimEnd()}…` : text;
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

/** The sentences that there are, one after another. */
export function joinSentences(...sentences: (string | false | null | undefined)[]): string {
  return sentences.filter(Boolean).join(' ');
}
