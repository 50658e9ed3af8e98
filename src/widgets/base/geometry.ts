/** Where things lie on a board, in percent of its side. */

import type { ElementInlineStyle } from '@lumino/virtualdom';
import type { Rules } from '../../engine/rules/rules';
import { range } from '../../util/lists';

/** Up to this size, each square is a tile of its own. Beyond it, squares are ruled on a card. */
const MOST_TILES = 6;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly side: number;
}

export class Geometry {
  readonly isTiled: boolean;
  /** The squares along a card, the gap between cards, and the side of one. */
  readonly #perCard: number;
  readonly #gap: number;
  readonly #card: number;
  readonly #padding: number;

  constructor(private readonly rules: Pick<Rules, 'size' | 'zoneSize'>) {
    this.isTiled = rules.size <= MOST_TILES;
    this.#perCard = this.isTiled ? 1 : rules.zoneSize;
    const cards = rules.size / this.#perCard;
    this.#gap = 6 / Math.max(cards, 3);
    this.#card = (100 - (cards - 1) * this.#gap) / cards;
    this.#padding = this.isTiled || cards === 1 ? 0 : 1.8;
  }

  /** The cards, in reading order. */
  get cards(): Box[] {
    const across = this.rules.size / this.#perCard;
    const at = (index: number): number => index * (this.#card + this.#gap);
    return range(across ** 2).map((card) => ({
      x: at(card % across),
      y: at(Math.floor(card / across)),
      side: this.#card,
    }));
  }

  /** The side of a square. */
  get side(): number {
    return (this.#card - 2 * this.#padding) / this.#perCard;
  }

  /** The side of what a winning line is made of: a square, or a small board. */
  get unit(): number {
    return this.rules.zoneSize < this.rules.size ? this.#card : this.side;
  }

  box(square: number): Box {
    const { size } = this.rules;
    return {
      x: this.offset(square % size),
      y: this.offset(Math.floor(square / size)),
      side: this.side,
    };
  }

  center(square: number): [x: number, y: number] {
    const { x, y, side } = this.box(square);
    return [x + side / 2, y + side / 2];
  }

  /** From the center of a line's first square to that of its last. */
  placeLine(line: readonly number[]): ElementInlineStyle {
    const [left, top] = this.center(line[0] ?? 0);
    const [right, bottom] = this.center(line.at(-1) ?? 0);
    return {
      left: `${left}%`,
      top: `${top}%`,
      width: `${Math.hypot(right - left, bottom - top)}%`,
      transform: `rotate(${Math.atan2(bottom - top, right - left)}rad)`,
    };
  }

  /** Where a row or a column begins. */
  offset(index: number): number {
    const card = Math.floor(index / this.#perCard);
    return card * (this.#card + this.#gap) + this.#padding + (index % this.#perCard) * this.side;
  }

  /** The lines between squares that share a card, as a path. */
  get ruling(): string {
    const steps = range(this.#perCard)
      .slice(1)
      .map((step) => this.#padding + step * this.side);
    const length = this.#card - 2 * this.#padding;
    return this.cards
      .flatMap(({ x, y }) =>
        steps.map(
          (step) =>
            `M${x + step} ${y + this.#padding}v${length}M${x + this.#padding} ${y + step}h${length}`,
        ),
      )
      .join('');
  }
}

export function placeBox({ x, y, side }: Box): ElementInlineStyle {
  return { left: `${x}%`, top: `${y}%`, width: `${side}%`, height: `${side}%` };
}
