import { cleanName } from '../api/names';
import type { Setup } from '../api/saved-game';
import { LEVELS } from '../engine/engine';
import { engineFor } from '../engine/engines';
import type { Random } from '../engine/random';
import { type Player, PLAYERS } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import type { Asking } from '../llm/completions';
import { askForMove } from '../llm/player';
import { type AsyncEngine, SlicedEngine } from '../model/async-engine';
import type { Entrant } from '../model/game/setup';
import { UsageError } from './usage-error';

export const OPPONENTS = [...LEVELS, 'llm'] as const;
export type Opponent = (typeof OPPONENTS)[number];

export function asOpponent(text: string): Opponent | undefined {
  return OPPONENTS.find((each) => each === text.trim().toLowerCase());
}

export interface Listening {
  /** Gets the model's remarks, and word of Medium moving for it. */
  readonly tell: (text: string) => void;
  /** Gives up the move. */
  readonly signal?: AbortSignal;
  /** Ends the wait for the model, if that may come sooner. */
  readonly modelSignal?: AbortSignal;
  /** The model gave no move. Unless this throws, Medium moves for it. */
  readonly onFailure?: (error: unknown) => void;
}

/**
 * The four levels and the language model. A game with the model is stored as one with Medium under
 * the model's name, so that any client can finish it.
 */
export class Opponents {
  readonly #engine: AsyncEngine;

  constructor(
    readonly llm: Asking | null,
    private readonly random: Random,
  ) {
    this.#engine = new SlicedEngine(engineFor, random);
  }

  /** How an opponent is stored. */
  describe(opponent: Opponent): Entrant {
    if (opponent !== 'llm') return { level: opponent };
    return { name: cleanName(this.#endpoint.model, 0), level: 'medium' };
  }

  /** Which opponent plays a side of a stored game, or null for a person. */
  at({ players, computer }: Setup, player: Player): Opponent | null {
    const isModel = this.llm && players[player] === this.describe('llm').name;
    return computer[player] === 'medium' && isModel ? 'llm' : computer[player];
  }

  /** The language model, if it plays in a game. */
  findModel(setup: Setup): Asking | null {
    return PLAYERS.some((player) => this.at(setup, player) === 'llm') ? this.llm : null;
  }

  player(opponent: Opponent, listening: Listening): (game: Game) => Promise<number> {
    const { tell, signal, modelSignal = signal, onFailure } = listening;
    const { random } = this;
    if (opponent !== 'llm') return (game) => this.#engine.move(game, opponent, signal);
    const onRemark = (remark: string): void => tell(`${this.#endpoint.model}: ${remark}`);
    const options = { ...this.#endpoint, random, signal: modelSignal, onRemark, onFallback: tell };
    return (game) => askForMove(options, game, onFailure ?? (() => signal?.throwIfAborted()));
  }

  get #endpoint(): Asking {
    if (this.llm) return this.llm;
    throw new UsageError('No language model is set up. Give --llm-url and --llm-model.');
  }
}
