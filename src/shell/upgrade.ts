import { Model } from '../model/base/model';

declare const __webpack_hash__: string;

const CHECK_MS = 5000;

/** Finds out whether the server has another build of the app than this page's. */
export class Upgrade extends Model {
  #isOutdated = false;

  get isOutdated(): boolean {
    return this.#isOutdated;
  }

  /** @param file One of this build's. By default it is the search worker, whose name each build changes. */
  async check(file = `static/search.${__webpack_hash__.slice(0, 10)}.js`): Promise<boolean> {
    // A proxy may answer 404 while the server is away, but then it does so for the page too.
    if ((await readStatus(file)) === 404 && (await readStatus(location.href)) === 200) {
      this.#isOutdated = true;
      this.announce();
    }
    return this.#isOutdated;
  }
}

async function readStatus(url: string): Promise<number | undefined> {
  const signal = AbortSignal.timeout(CHECK_MS);
  const reply = await fetch(url, { method: 'HEAD', cache: 'no-store', signal }).catch(() => null);
  return reply?.status;
}
