import { hasStatus, isGone, isOutage } from '../api/errors';
import type { GameLink } from '../api/links';
import { Backoff } from '../util/backoff';
import { describeError } from '../util/errors';
import { SAVING } from '../words/saving';
import { Model } from './base/model';
import type { Notice } from './notices';
import type { Workspace } from './workspace';

/** Opens the link that a player has followed, and holds on to it until the server has answered. */
export class LinkOpener extends Model {
  #pending: GameLink | null = null;
  #notice: Notice | undefined;
  readonly #backoff = this.own(new Backoff(() => this.retry()));

  constructor(private readonly workspace: Workspace) {
    super();
  }

  get pending(): GameLink | null {
    return this.#pending;
  }

  /** Resolves after the first try. */
  async open(link: GameLink): Promise<void> {
    this.#setPending(link);
    await this.retry();
  }

  async retry(): Promise<void> {
    const { workspace } = this;
    const link = this.#pending;
    if (!link) return;
    try {
      const tab = await workspace.load(link);
      if (this.#pending !== link) return;
      // After a wait, the game must not slide under a move that is meant for another.
      const isBusy =
        this.#notice && workspace.current !== tab && workspace.current?.model.isPlaying;
      if (link.move !== undefined) tab?.model.view(link.move);
      if (!isBusy) workspace.activate(tab);
      this.#setPending(null);
      if (isBusy) workspace.notices.show({ text: SAVING.openedBehind });
    } catch (error) {
      if (this.#pending === link) this.#onFailed(link, error);
    }
  }

  /** A link waits for an API key too, and is tried again once that is entered. */
  #onFailed(link: GameLink, error: unknown): void {
    const reason = describeError(error);
    if (isOutage(error)) {
      this.#backoff.schedule();
      this.#showWait(SAVING.waitingToOpen(reason));
    } else if (hasStatus(error, 401)) this.#showWait(SAVING.notOpened(reason));
    // The address may be the only copy of a secret, and the server may be on the wrong database.
    else if (isGone(error) && (link.invitation ?? link.seat))
      this.#showWait(SAVING.notOpened(SAVING.missing));
    else {
      this.#setPending(null);
      this.workspace.reportNotOpened(error);
    }
  }

  /** Dismissing the notice gives up on the link. */
  #showWait(text: string): void {
    const old = this.#notice;
    if (old?.text === text) return;
    const onExpired = (): void => {
      if (this.#notice === notice) this.#setPending(null);
    };
    const notice = { text, stays: true, onExpired };
    this.#notice = notice;
    if (old) this.workspace.notices.dismiss(old);
    this.workspace.notices.show(notice);
  }

  #setPending(link: GameLink | null): void {
    this.#backoff.reset();
    const notice = this.#notice;
    this.#notice = undefined;
    this.#pending = link;
    if (notice) this.workspace.notices.dismiss(notice);
    this.announce();
  }
}
