import type { GameContent, SavedGame } from '../api/saved-game';
import type { GameStore } from '../api/store';
import { other, type Player, PLAYERS } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { findOutcome } from '../engine/rules/outcome';
import { answerChat } from '../llm/player';
import type { Opponents } from '../node/opponents';
import type { Call } from './calls';
import type { GameHandle } from './game-handle';
import { buildView, type GameView } from './views';

/** A game in a store, for the length of one call. Its opponent answers within that call. */
export class StoredHandle implements GameHandle {
  readonly allowsCoach = true;
  readonly #notes: string[] = [];
  #saved: SavedGame & GameContent;

  constructor(
    saved: SavedGame,
    private readonly store: GameStore,
    private readonly opponents: Opponents,
    private readonly call: Call,
  ) {
    if (!saved.game) throw new Error(`No game reaches that board. ${saved.problem}`);
    this.#saved = saved;
  }

  get game(): Game {
    return this.#saved.game;
  }

  view(): GameView {
    const content = this.#saved;
    const outcome = findOutcome(content.game, content.online);
    return buildView({ id: content.id, content, outcome, you: this.#you, notes: this.#notes });
  }

  async move(square: number): Promise<void> {
    const game = this.#ownGame;
    await this.#answer(game.play(square, this.#you ?? game.turn));
  }

  async say(text: string): Promise<void> {
    const llm = this.opponents.findModel(this.#saved);
    if (!llm) {
      throw new Error('Chat needs a seat in an online game, or a language model as the opponent.');
    }
    const asking = { ...llm, signal: this.call.modelSignal };
    this.#notes.push(await answerChat(asking, this.#saved.game, text));
  }

  async wait(): Promise<void> {
    await this.#answer(this.#ownGame);
  }

  perform(): never {
    throw new Error('That needs a seat in an online game. Use create_game for another.');
  }

  get #ownGame(): Game {
    if (this.#saved.online)
      throw new Error('This is an online game. Call join_game with its link.');
    return this.#saved.game;
  }

  /** The assistant's side, which is the one that the computer does not play. */
  get #you(): Player | null {
    const { computer } = this.#saved;
    return PLAYERS.find((player) => !computer[player] && computer[other(player)]) ?? null;
  }

  /** Stores a move with the computer's answer, so that a browser on the game does not answer too. */
  async #answer(before: Game): Promise<void> {
    const { id, version } = this.#saved;
    const opponent = before.status === 'playing' && this.opponents.at(this.#saved, before.turn);
    const tell = (text: string): void => void this.#notes.push(text);
    const player = opponent && this.opponents.player(opponent, { tell, ...this.call });
    const game = player ? before.play(await player(before)) : before;
    if (game === this.#saved.game) return;
    this.call.signal.throwIfAborted();
    const content = { ...this.#saved, game };
    this.#saved = { ...content, version: (await this.store.update(id, content, version)).version };
  }
}
