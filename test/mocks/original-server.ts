import { http, HttpResponse, type RequestHandler } from 'msw';
import { newId } from '../../src/util/ids';

export const htmlError = (status: number) =>
  HttpResponse.html(`<html><title>${status}</title><body>${status}</body></html>`, { status });

/** The original server with its habits: 500 for any other key, and a new game without `_id`. */
export function originalServer(root: string): RequestHandler[] {
  const games = new Map<string, object>();
  const save = async (request: Request, status: number) => {
    const { _id, players, board, ...others } = await request.json();
    if (Object.keys(others).length > 0) return htmlError(500);
    const id = _id ?? newId();
    games.set(id, { type: 'Game', id, attributes: { players, board } });
    return HttpResponse.json(games.get(id), { status });
  };
  const missing = () => new HttpResponse(null, { status: 404 });

  return [
    http.get(`${root}api/games`, () => HttpResponse.json({ data: [...games.values()] })),
    http.post(`${root}api/games`, ({ request }) => save(request, 201)),
    http.get<{ id: string }>(`${root}api/games/:id`, ({ params: { id } }) =>
      games.has(id) ? HttpResponse.json({ data: games.get(id) }) : missing(),
    ),
    http.post<{ id: string }>(`${root}api/games/:id`, ({ request, params: { id } }) =>
      games.has(id) ? save(request, 200) : missing(),
    ),
    http.all(`${root}api/games/:id`, () => htmlError(405)),
    http.all(`${root}api/*`, () => htmlError(404)),
  ];
}
