import { http, HttpResponse, type RequestHandler } from 'msw';
import { JSON_API } from '../../src/api/connection';
import { readResource } from '../../src/api/resources';
import { type Filter, matches } from '../../src/api/store';
import { NAMED_VARIANTS } from '../../src/engine/rules/variants';

interface Resource {
  id: string;
  attributes: object;
  meta: { version: number };
}

const reply = (body: object, status = 200) =>
  HttpResponse.json(body, { status, headers: { 'Content-Type': JSON_API } });

export const refusal = (status: number, code: string, detail = code) =>
  reply({ errors: [{ status: String(status), code, detail }] }, status);

export const aboutHandler = (root: string) =>
  http.get(`${root}api/about`, () =>
    HttpResponse.json({ variants: NAMED_VARIANTS.map(({ variant }) => variant) }),
  );

/** The JSON:API dialect, in memory. contract.test.ts holds it to the real server. */
export function ourServer(root: string): RequestHandler[] {
  // In the order of their last change.
  const games = new Map<string, Resource>();
  const store = (id: string, changes: object) => {
    const old = games.get(id);
    const attributes = { ...old?.attributes, ...changes, updatedAt: new Date().toISOString() };
    games.delete(id);
    games.set(id, { id, attributes, meta: { version: (old?.meta.version ?? 0) + 1 } });
    return games.get(id);
  };

  return [
    aboutHandler(root),

    http.get(`${root}api/games`, ({ request }) => {
      const query = new URL(request.url).searchParams;
      const filter = {
        player: query.get('filter[player]') ?? '',
        status: query.get('filter[status]') ?? undefined,
        variant: query.get('filter[variant]') ?? undefined,
      } as Filter;
      const all = [...games.values()].reverse().filter((it) => matches(readResource(it), filter));
      const rest = all.slice(all.findIndex(({ id }) => id === query.get('page[after]')) + 1);
      const data = rest.slice(0, Number(query.get('page[size]')));
      query.set('page[after]', data.at(-1)?.id ?? '');
      const next = rest.length > data.length ? `${root}api/games?${query}` : null;
      return reply({ data, links: { next } });
    }),

    http.post<never, { data: Resource }>(`${root}api/games`, async ({ request }) => {
      const { id, attributes } = (await request.json()).data;
      return games.has(id) ? refusal(409, 'id-taken') : reply({ data: store(id, attributes) }, 201);
    }),

    http.all<{ id: string }, { data: Resource }>(
      `${root}api/games/:id`,
      async ({ request, params: { id } }) => {
        const changes = request.method === 'PATCH' && (await request.json()).data.attributes;
        const data = games.get(id);
        if (!data) return refusal(404, 'not-found');
        const tag = request.headers.get('If-Match');
        if (tag && tag !== `"${data.meta.version}"`) return refusal(412, 'stale-version');
        if (request.method === 'DELETE' && games.delete(id)) {
          return new HttpResponse(null, { status: 204 });
        }
        return reply({ data: changes ? store(id, changes) : data });
      },
    ),
  ];
}
