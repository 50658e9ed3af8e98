/**
 * Opens the app with no server. The page always comes from the server if it can, so an upgrade or a
 * repair arrives with the next load. Its files have their content in their names, so two builds
 * cannot mix. Nothing else is answered here, and so never the API.
 */

import { cacheNames, clientsClaim, setCacheNameDetails } from 'workbox-core';
import { matchPrecache, precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';

declare const self: ServiceWorkerGlobalScope;
/** The files of this build, which scripts/precache.js fills in. */
declare const PRECACHE: PrecacheEntry[];

/** On a train, a request may neither succeed nor fail. */
const WAIT_MS = 3000;
/** It stands in index.html. */
const OUR_PAGE = 'lumino-tictactoe';
const PASSWORD_WANTED = [401, 407];

setCacheNameDetails({ prefix: 'tictactoe' });
precacheAndRoute(PRECACHE, { directoryIndex: '', cleanURLs: false });
registerRoute(
  ({ request, url }) =>
    request.mode === 'navigate' && url.origin + url.pathname === self.registration.scope,
  ({ event }) => openPage(event as FetchEvent),
);

// An open page of an older build has what it needs, or else offers a reload.
void self.skipWaiting();
clientsClaim();
self.addEventListener('activate', (event) => {
  // The page is then on its way while this worker starts.
  const { navigationPreload } = self.registration as Partial<ServiceWorkerRegistration>;
  event.waitUntil(navigationPreload?.enable() ?? Promise.resolve());
});

async function openPage(event: FetchEvent): Promise<Response> {
  const fetching = fetchPage(event);
  event.waitUntil(fetching);
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, WAIT_MS));
  const response = await Promise.race([fetching, timeout]);
  // A redirect has the status 0.
  if (response && (response.status < 400 || PASSWORD_WANTED.includes(response.status)))
    return response;
  return (await matchPrecache('index.html')) ?? (await fetching) ?? Response.error();
}

async function fetchPage(event: FetchEvent): Promise<Response | undefined> {
  try {
    const preloaded = (await event.preloadResponse) as Response | undefined;
    const response = preloaded ?? (await fetch(event.request));
    if (await isAnotherProgram(response)) {
      await self.registration.unregister();
      await caches.delete(cacheNames.precache);
    }
    return response;
  } catch {
    return undefined;
  }
}

/** Whether one has taken over our address. A login that stands before our app redirects every file. */
async function isAnotherProgram(page: Response): Promise<boolean> {
  if (page.ok) return !(await page.clone().text()).includes(OUR_PAGE);
  if (page.type !== 'opaqueredirect') return false;
  const ownFile = await fetch(self.location.href, { redirect: 'manual' });
  return ownFile.status === 404;
}
