import { engineFor } from '../src/engine/engines';
import { advance, type Position } from '../src/engine/rules/board';
import { startGame } from '../src/engine/rules/game';
import { findWinner, legalMoves } from '../src/engine/rules/lines';
import { chooseMove } from '../src/engine/solver/levels';
import { SlicedEngine } from '../src/model/async-engine';
import { compare, format, report, timed } from './measure';
import { type Match, type MatchResult, playOpenSpiel } from './openspiel';

const REPEATS = 10_000;

export async function benchEngine(): Promise<void> {
  await classic();
  await searchMemory();
  const ultimate = { variant: 'ultimate', milliseconds: 20 };
  const { ours, theirs } = await against('Ultimate', { ...ultimate, games: 100, odds: 1 }, 90);
  const rates = `${format(ours.perSecond)} positions against ${format(theirs.perSecond)} simulations`;
  report('  searched a second', ours.perSecond / theirs.perSecond, '×', { least: 10 }, rates);
  await against('Ultimate', { ...ultimate, games: 100, odds: 10 }, 60);
  await against('Ultimate', { ...ultimate, games: 20, odds: 100 });
  await against(
    'Five in a row',
    { variant: '15x15-5', milliseconds: 20, games: 20, odds: 100 },
    100,
  );
}

async function against(name: string, match: Match, least?: number): Promise<MatchResult> {
  const result = await playOpenSpiel(match);
  const { tally, ours, theirs } = result;
  const score = (100 * (tally[0] + tally[1] / 2)) / match.games;
  const times = `${format(ours.perMove, 'ms')} a move against ${format(theirs.perMove, 'ms')}`;
  const note = `won, drawn, lost: ${tally.join(', ')}; ${times}`;
  report(`${name}, OpenSpiel with ${match.odds} × the time`, score, '%', { least }, note);
  return result;
}

/** How much the process's peak grows during the longest search that the app makes. */
async function searchMemory(): Promise<void> {
  const before = process.resourceUsage().maxRSS;
  await new SlicedEngine(engineFor).move(startGame('ultimate'), 'perfect');
  const grown = (process.resourceUsage().maxRSS - before) / 1024;
  report('Memory of a search at the strongest level', grown, 'MB', { most: 128 });
}

async function classic(): Promise<void> {
  const start = startGame('classic');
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
  if (moves.length === 0) return findWinner(position.board) === null ? 0 : -1;
  for (const square of moves) {
    alpha = Math.max(alpha, -alphaBeta(advance(position, square), -beta, -alpha));
    if (alpha >= beta) break;
  }
  return alpha;
}
