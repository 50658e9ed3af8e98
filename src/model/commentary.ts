import { inert } from '../util/text';
import { Model } from './base/model';
import type { Coach } from './coach/coach';
import type { GameModel } from './game/game-model';
import { boardNameOf, titleOf } from './game/phrases';
import { sceneOf } from './game/scene';
import type { Workspace } from './workspace';

/** One whole sentence about the current game after each event, for a screen reader. */
export class Commentary extends Model {
  #sentence = '';
  /** What has just happened. It is said once, along with whatever else changes in the same task. */
  #lead = '';
  #last: { model?: GameModel; headline?: string; news?: string } = {};
  #isDue = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly coach: Coach | null,
  ) {
    super();
    workspace.happened.connect((_, { kind, model, text }) => {
      // The chat is a log, which is spoken by itself.
      if (model === workspace.current && text && kind !== 'message') this.say(text);
    }, this);
    for (const source of [workspace, coach]) source?.changed.connect(this.#schedule, this);
    this.#schedule();
  }

  get sentence(): string {
    return this.#sentence;
  }

  /** Says something, and then how the game stands. */
  say(text: string): void {
    this.#lead = `${this.#lead} ${text}`.trim();
    this.#schedule();
  }

  #schedule(): void {
    if (!this.#isDue) setTimeout(() => this.#compose());
    this.#isDue = true;
  }

  #compose(): void {
    const model = this.workspace.current;
    const { headline = '', news = '' } = model
      ? (this.coach?.sceneOf(model) ?? sceneOf(model))
      : {};
    const [last, lead] = [this.#last, this.#lead];
    [this.#last, this.#lead, this.#isDue] = [{ model, headline, news }, '', false];
    const isNew = news !== '' && news !== last.news && !lead.includes(news);
    if (!lead && !isNew && model === last.model && headline === last.headline) return;

    const opening = model && model !== last.model ? introduce(model) : '';
    const parts = [opening, lead, headline, isNew || opening ? news : ''].filter(Boolean);
    this.#sentence = inert(parts.map((part) => part.replace(/[^.!?…]$/u, '$&.')).join(' '));
    this.announce();
  }
}

function introduce({ content, status, game }: GameModel): string {
  if (status === 'waiting') return '';
  return `${game.board.every((cell) => cell === null) ? 'New game: ' : ''}${[titleOf(content), boardNameOf(game)].filter(Boolean).join(', ')}`;
}
