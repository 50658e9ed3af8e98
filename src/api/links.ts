/** What a link to a game says. It is all in the fragment, which no server sees. */
export interface GameLink {
  readonly id: string;
}

export function writeLink(app: string | URL, { id }: GameLink): string {
  return new URL(`#${new URLSearchParams({ game: id }).toString()}`, app).href;
}

export function readLink(url: string | URL): GameLink | null {
  const id = new URLSearchParams(new URL(url).hash.slice(1)).get('game');
  return id ? { id } : null;
}
