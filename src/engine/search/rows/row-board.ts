import type { InARow } from '../../rules/in-a-row';
import * as bits from '../bits';
import { SearchBoard } from '../search-board';
import { evaluate } from './evaluation';
import { Lines } from './lines';
import { Policy, type PolicyWeights } from './policy';
import { ShapeMap } from './shape-map';
import * as shapes from './shapes';

const { lowestBit } = bits;
const { findCombination, PROMISING, THREAT_OF } = shapes;
const { DEAD, TWO_THREES, FOUR, FOUR_AND_MORE, FOUR_AND_THREE, FORK, FIVE } = shapes.THREATS;

/** Verdicts, as the moves by both sides that are left. */
const AT_ONCE = 1;
const LOST_TO_A_FORK = -2;
const BY_A_FORK = 3;
const BY_A_DOUBLE_THREAT = 5;

export interface RowWeights extends PolicyWeights {
  /** The evaluation's: for each combination of shapes, and its tables of threats. */
  readonly combinations: Int16Array;
  readonly threats: Int16Array;
}

/** N × N, as the shapes that each side would make on each empty square. */
export class RowBoard extends SearchBoard {
  readonly pruning = {
    reverseFutility: 0.28,
    futility: 1.15,
    futileWidth: 0,
    rootWidth: 36,
    leastWidth: 4.6,
    width: 1.25,
    lateReduction: 0.78,
    unlikelyReduction: 0.85,
    grace: 0.2,
  };
  readonly map: ShapeMap;
  readonly policy: Policy;

  readonly #lines: Lines;
  readonly #forksStopped: Uint8Array;

  constructor(
    rules: InARow,
    private readonly weights: RowWeights,
  ) {
    super();
    const { size } = rules;
    const lines = (this.#lines = new Lines(rules));
    this.map = new ShapeMap(size ** 2, weights.combinations);
    this.policy = new Policy(size, this.map, weights);
    this.#forksStopped = new Uint8Array(size ** 2);
    for (let square = 0; square < size ** 2; square++) {
      this.map.set(
        square,
        [0, 1, 2, 3].reduce((all, way) => lines.reshape(all, square, way), 0),
      );
    }
  }

  play(square: number): void {
    const { map } = this;
    const lines = this.#lines;
    lines.toggle(square, this.side);
    this.toggleKey(2 * square + this.side);
    this.policy.record(this.count++, square);
    map.beginMove();
    map.set(square, 0);
    for (let direction = 0; direction < 4; direction++) lines.reshapeAround(square, direction, map);
  }

  undo(square: number): void {
    this.count--;
    this.map.undoMove();
    this.#lines.toggle(square, this.side);
    this.toggleKey(2 * square + this.side);
  }

  /** A double threat wins if the other side has no four to answer it with. */
  verdict(): number {
    const { map, side } = this;
    if (map.count(side, FIVE)) return AT_ONCE;
    const fives = map.count(side ^ 1, FIVE);
    if (fives > 0) return fives > 1 ? LOST_TO_A_FORK : 0;
    if (map.count(side, FORK)) return BY_A_FORK;
    const hasDouble = map.count(side, FOUR_AND_THREE) + map.count(side, TWO_THREES) > 0;
    return hasDouble && map.nextFour(side ^ 1) < 0 ? BY_A_DOUBLE_THREAT : 0;
  }

  override listPlainWins(): number[] {
    const { map, side } = this;
    const wanted: number[] = this.verdict() === BY_A_FORK ? [FORK] : [FOUR_AND_THREE, TWO_THREES];
    return [...map.shapes.keys()].filter((square) => wanted.includes(map.findThreat(side, square)));
  }

  mayWin(side: number): boolean {
    return this.map.count(side, DEAD) < this.map.shapes.length;
  }

  evaluate(): number {
    return evaluate(this.map, this.side, this.weights.threats);
  }

  override findBlock(): number {
    const { map } = this;
    const them = this.side ^ 1;
    if (!map.count(them, FIVE)) return -1;
    let square = map.nextFour(them);
    while (map.findThreat(them, square) !== FIVE) square = map.nextFour(them, square);
    return square;
  }

  override isThreatened(): boolean {
    return this.map.count(this.side ^ 1, FORK) > 0;
  }

  /** A four seldom leads anywhere unless it makes something else too, and builds on the last. */
  override generateForcingMoves(moves: Int32Array, start: number, isSequel: boolean): number {
    const { map, policy, side } = this;
    policy.prepare(this.count);
    let end = start;
    for (let four = map.nextFour(side); four >= 0; four = map.nextFour(side, four)) {
      if (map.findThreat(side, four) < FOUR_AND_MORE) continue;
      if (!isSequel || policy.followsUp(four)) moves[end++] = policy.rate(four);
    }
    return end;
  }

  generateMoves(
    moves: Int32Array,
    start: number,
    most: number,
    hashMove: number,
    isRoot = false,
  ): number {
    this.policy.prepare(this.count);
    if (this.isThreatened()) return this.#generateDefenses(moves, start, isRoot);
    let end = this.#generateBest(moves, start, most, hashMove, PROMISING);
    if (end - start < most) end = this.#generateBest(moves, start, most, hashMove, ~0);
    if (hashMove >= 0 && this.map.shapes[hashMove]) moves[end++] = this.policy.rate(hashMove);
    return end;
  }

  /** An insertion sort that keeps the best of the squares whose shapes have a bit of `filter`. */
  #generateBest(
    moves: Int32Array,
    start: number,
    most: number,
    except: number,
    filter: number,
  ): number {
    const all = this.map.shapes;
    let end = start;
    for (let square = 0; square < all.length; square++) {
      if ((all[square]! & filter) === 0 || square === except) continue;
      const move = this.policy.rate(square);
      if (end - start < most) end++;
      else if (move < moves[end - 1]!) continue;
      let at = end - 1;
      for (; at > start && moves[at - 1]! < move; at--) moves[at] = moves[at - 1]!;
      moves[at] = move;
    }
    return end;
  }

  /** Against forks there are two remedies: a mark that stops them all, or a four of one's own. */
  #generateDefenses(moves: Int32Array, start: number, isRoot: boolean): number {
    const { map, side } = this;
    const lines = this.#lines;
    const them = side ^ 1;
    const stopped = this.#forksStopped.fill(0);
    const forks = map.count(them, FORK);
    let end = start;
    let lastFork = -1;
    for (let fork = map.nextFour(them); fork >= 0; fork = map.nextFour(them, fork)) {
      if (map.findThreat(them, fork) !== FORK) continue;
      lastFork = fork;
      if (++stopped[fork]! === forks) moves[end++] = this.policy.rate(fork);
      for (let direction = 0; direction < 4; direction++) {
        for (let empty = lines.findEmpty(fork, direction); empty; empty &= empty - 1) {
          const square = fork + (lowestBit(empty) - lines.reach) * lines.steps[direction]!;
          // Only a square that would make a four too can be part of the fork.
          if (square === fork || map.findThreat(them, square) < FOUR) continue;
          if (!this.#stopsFork(square, fork, direction)) continue;
          if (++stopped[square]! === forks) moves[end++] = this.policy.rate(square);
        }
      }
    }
    for (let four = map.nextFour(side); four >= 0; four = map.nextFour(side, four))
      if (stopped[four] !== forks) moves[end++] = this.policy.rate(four);
    // A side that is lost still has to move. Where that is seen, it blocks one fork.
    if (end === start) moves[end++] = this.policy.rate(isRoot ? lastFork : map.nextFour(them));
    return end;
  }

  #stopsFork(square: number, fork: number, direction: number): boolean {
    this.#lines.toggle(square, this.side);
    const after = this.#lines.reshape(this.map.shapes[fork]!, fork, direction);
    this.#lines.toggle(square, this.side);
    return THREAT_OF[findCombination(after, this.side ^ 1)]! < FORK;
  }
}
