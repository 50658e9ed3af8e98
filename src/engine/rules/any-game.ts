import { type Board, type Cell, other, type Player, PLAYERS, type Position } from './board';
import { MoveError } from './errors';
import { Game, type Status } from './game';
import { MARKS, SQUARE_NAMES, squareLabel, squareName, whereToPlay, zoneName } from './notation';
import { type Rules, squaresOf, zoneOf, zonesOf } from './rules';
import { rulesOf } from './variants';

export interface AnyMove {
  readonly player: Player;
  readonly square: number;
}

/** A game of any variant. It has the members of `Game`, which is the classic one. */
export interface AnyGame extends Position {
  readonly variant: string;
  readonly firstPlayer: Player;
  readonly moves: readonly number[];
  readonly winner: Player | null;
  readonly status: Status;
  readonly winningLines: readonly (readonly number[])[];
  readonly legalMoves: number[];
  readonly history: AnyMove[];
  play(square: number, player?: Player): AnyGame;
  after(count: number): AnyGame;
}

/** @throws RangeError if there is no such variant. */
export function startGame(variant: string, firstPlayer: Player = 0): AnyGame {
  const classic = Game.start(firstPlayer); // This checks the player.
  if (variant === classic.variant) return classic;
  const board = Array<Cell>(rulesOf(variant).size ** 2).fill(null);
  return new RuledGame(variant, board, firstPlayer, []);
}

/** The game after some more moves. */
export function playAll(game: AnyGame, squares: readonly number[]): AnyGame {
  return squares.reduce((before, square) => before.play(square), game);
}

/** The moves that win at once. */
export function winningMoves(game: AnyGame): number[] {
  return game.legalMoves.filter((square) => game.play(square).status === 'won');
}

/** A game that asks its variant's rules. It always begins on the empty board. */
class RuledGame implements AnyGame {
  readonly winningLines: readonly (readonly number[])[];
  readonly #rules: Rules;
  #open: number[] | undefined;

  constructor(
    readonly variant: string,
    readonly board: Board,
    readonly firstPlayer: Player,
    readonly moves: readonly number[],
  ) {
    const last = moves.at(-1);
    this.#rules = rulesOf(variant);
    this.winningLines = last === undefined ? [] : this.#rules.winningLines(board, last);
    for (const part of [board, moves, this.winningLines, this]) Object.freeze(part);
  }

  get turn(): Player {
    return this.moves.length % 2 === 0 ? this.firstPlayer : other(this.firstPlayer);
  }

  get winner(): Player | null {
    return this.winningLines.length > 0 ? other(this.turn) : null;
  }

  get status(): Status {
    if (this.winner !== null) return 'won';
    return this.legalMoves.length > 0 ? 'playing' : 'drawn';
  }

  get legalMoves(): number[] {
    this.#open ??=
      this.winner === null ? this.#rules.openSquares(this.board, this.moves.at(-1)) : [];
    return [...this.#open];
  }

  get history(): AnyMove[] {
    return this.moves.map((square) => ({ player: this.board[square] as Player, square }));
  }

  play(square: number, player: Player = this.turn): AnyGame {
    const { board, turn, legalMoves } = this;
    if (!Number.isInteger(square) || board[square] === undefined) {
      throw new MoveError(
        'out-of-range',
        `There is no square ${square}: squares are 0 to ${board.length - 1}.`,
      );
    }
    if (legalMoves.length === 0) throw new MoveError('game-over', 'The game is over.');
    if (player !== turn) throw new MoveError('not-your-turn', `It is ${MARKS[turn]}’s turn.`);
    if (board[square] !== null)
      throw new MoveError('square-taken', `${squareLabel(square, this.#rules)} is taken.`);
    if (!legalMoves.includes(square)) {
      const there = zoneName(zoneOf(this.#rules, square));
      throw new MoveError(
        'out-of-range',
        `You cannot play in ${there} now. ${whereToPlay(this.#rules, legalMoves)}`,
      );
    }
    return new RuledGame(this.variant, board.with(square, turn), this.firstPlayer, [
      ...this.moves,
      square,
    ]);
  }

  after(count: number): AnyGame {
    const board = [...this.board];
    for (const square of this.moves.slice(count)) board[square] = null;
    return new RuledGame(this.variant, board, this.firstPlayer, this.moves.slice(0, count));
  }
}

/** What a drawing of the marks does not tell: who has won which small board, and where to play. */
export function boardNotes(game: AnyGame): string[] {
  const { variant, board, legalMoves } = game;
  const rules = rulesOf(variant);
  const won = PLAYERS.map((player) => {
    const zones = rules
      .zones(board)
      .flatMap(({ winner }, zone) => (winner === player ? (SQUARE_NAMES[zone] ?? []) : []));
    return zones.length > 0 ? `Small boards won by ${MARKS[player]}: ${zones.join(', ')}.` : '';
  });
  const [zone, another] = openZones(game);
  const squares = zone === undefined || another !== undefined ? [] : squaresOf(rules, zone);
  const names = squares.map((square) => squareName(square, rules));
  const span = names.length > 0 ? ` That is ${names[0] ?? ''} to ${names.at(-1) ?? ''}.` : '';
  return [...won, whereToPlay(rules, legalMoves) + span].filter(Boolean);
}

/** The small boards in which the next move may be made. */
export function openZones({ variant, legalMoves }: AnyGame): number[] {
  return zonesOf(rulesOf(variant), legalMoves);
}
