/** What a link to a game says. It is all in the fragment, which no server sees. */
export interface GameLink {
  readonly id: string;
  readonly invitation?: string | null;
}

export function writeLink(app: string | URL, { id, invitation }: GameLink): string {
  const parts = new URLSearchParams({ game: id, ...(invitation && { invitation }) });
  return new URL(`#${parts.toString()}`, app).href;
}

export function readLink(url: string | URL): GameLink | null {
  const parts = new URLSearchParams(new URL(url).hash.slice(1));
  const id = parts.get('game');
  // Punctuation often comes along when a link is copied from a message.
  const invitation = /^[\w-]+/.exec(parts.get('invitation') ?? '')?.[0];
  return id ? { id, invitation } : null;
}
