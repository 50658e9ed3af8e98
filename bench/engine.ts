import { advance, type Position } from '../src/engine/rules/board';
import { Game } from '../src/engine/rules/game';
import { legalMoves, winnerOf } from '../src/engine/rules/lines';
import { chooseMove } from '../src/engine/search/levels';
import { compare, format, report, timed } from './measure';

const REPEATS = 10_000;

export async function benchEngine(): Promise<void> {
  const start = Game.start();
  const move = (): unknown => chooseMove('perfect', start, Math.random);
  const cold = await timed(move);
  const [warm, plain] = await compare(
    15,
    async () => (await timed(() => Array.from({ length: REPEATS }, move))) / REPEATS,
    () => timed(() => alphaBeta(start, -1, 1)),
  );
  report('Perfect’s first move, cold', cold, 'ms');
  const note = `${format(warm * 1000, 'µs')} against ${format(plain, 'ms')}`;
  report('Perfect’s first move, warm, against alpha-beta', plain / warm, '×', { least: 100 }, note);
}

function alphaBeta(position: Position, alpha: number, beta: number): number {
  const moves = legalMoves(position.board);
  if (moves.length === 0) return winnerOf(position.board) === null ? 0 : -1;
  for (const square of moves) {
    alpha = Math.max(alpha, -alphaBeta(advance(position, square), -beta, -alpha));
    if (alpha >= beta) break;
  }
  return alpha;
}
