/** What the coach says during a game and in its review. */

import type { Value } from '../engine/engine';
import type { GradedMove, Report } from '../engine/report';
import { other, type Pair, type Player } from '../engine/rules/board';
import { MARKS } from '../engine/rules/notation';
import { counted } from '../util/text';
import { nameObject, type Who } from './game';
import { formatChance, nameOwner } from './reasons';
import { displayName, YOU } from './titles';

/** A position counts as even while neither side's chance is this far above a half. */
const EVEN = 0.08;

export const ADVICE = {
  thinking: 'The coach is thinking…',
  hint: (explanation: string) => `Hint: ${explanation}`,
  /** In a side line, either player may be meant. */
  next: (mover: Who, explanation: string) =>
    `For ${nameObject(mover)}, ${explanation.replace(/^./, (it) => it.toLowerCase())}`,
  mistake(square: string, move: GradedMove): string {
    if (move.grade === 'doubtful') return `${square} was doubtful.`;
    return `${square} ${isCertain(move) ? 'was' : 'looks like'} a blunder.`;
  },
  mistakes(blunders: number, doubtful: number): string {
    if (blunders > 0) return counted(blunders, 'blunder');
    return doubtful > 0 ? counted(doubtful, 'doubtful move') : 'No blunders';
  },
  soFar: (verdict: string) => `${verdict} so far`,
  /** For a player's card. */
  chance: (chance: number) => `About ${formatChance(chance)}`,
  legend: 'Squares and graph show who wins if both play their best from there.',
};

/** The word on a move that is no mistake. */
export function describeGrade({ grade, before, after }: GradedMove): string {
  if (grade === 'forced') return 'That was forced.';
  if (grade === 'slower') return 'It still wins, but not as soon.';
  if (grade === 'weaker') return 'It loses a lost game sooner.';
  if (before.result === 'loss') return 'The game was lost already.';
  if (before.moves[0]?.result === 'loss') return 'The coach’s best move loses too.';
  if (grade === 'best') return 'The coach knows no better move.';
  return after.result === 'loss' ? 'It wins by force.' : 'The coach sees little harm in that.';
}

/** The label on a square: who wins after a move there, and how soon. */
export const OUTLOOK = {
  draw: 'Draw',
  distance: (plies: number) =>
    plies === 1 ? 'at once' : `in ${counted(Math.ceil(plies / 2), 'move')}`,
  instead: (mover: Player) => `if ${MARKS[mover]} went here`,
  explain(mover: Player, winner: Who | null, distance: string): string {
    const start = `If ${MARKS[mover]} goes here and both play their best`;
    if (!winner) return `${start}, it is a draw.`;
    return `${start}, ${winner.isYou ? 'you win' : `${winner.name} wins`} ${distance}.`;
  },
  value: ({ chance, result }: Value) =>
    result ? { win: 'Win', draw: 'Draw', loss: 'Loss' }[result] : formatChance(chance),
  explainValue(mover: Player, { chance, result }: Value, isBest: boolean): string {
    const worth = result ? `a ${result}` : `about ${formatChance(chance)}`;
    return `${isBest ? 'best move' : 'good move'}, ${worth} for ${MARKS[mover]}`;
  },
};

export const REVIEW = {
  busy: 'Reviewing…',
  progress: (count: number, total: number) =>
    count < total
      ? `${count} of ${counted(total, 'move')} checked.`
      : 'Looking for where it turned.',
  point: (facts: string) => `That ${facts}.`,
  numbers: (winner: Who) => `The numbers show ${nameOwner(winner)} win.`,
  retracted: (square: string) => `On a closer look, ${square} loses too. The game turned earlier.`,
  sound: 'No blunders',
  decided: 'It was decided before the first known move.',
  firstPlayerWins: 'The first player wins this size by force, whatever the other does.',
  flawless: 'No move changed the result. Well played, both!',
  even: 'By estimate, no single move gave much away.',
  /** `isFinal` if its player never recovered. */
  cost(number: number, move: GradedMove, isFinal: boolean): string {
    if (move.grade === 'doubtful') return `Move ${number} was doubtful`;
    if (move.after.result === 'draw' && move.before.result)
      return `Move ${number} let the win slip`;
    if (isFinal && move.after.result === 'win') return `Move ${number} lost the game`;
    return `Move ${number} ${isCertain(move) ? 'was' : 'seems'} a blunder`;
  },
};

/** Whether the result is proven both before a move and after it. */
function isCertain({ before, after }: GradedMove): boolean {
  return before.result !== null && after.result !== null;
}

/** The lines of play that show why a move was a mistake, and why another was better. */
export const DEMO = {
  harm(number: number, { after: { result } }: GradedMove): string {
    if (!result) return `Why move ${number} looks bad`;
    return result === 'win' ? `Why move ${number} loses` : `Why move ${number} only draws`;
  },
  cure: (square: string, { result }: Value) =>
    `Why ${square} ${result ? (result === 'win' ? 'wins' : 'draws') : 'looks better'}`,
};

/** A second try at a mistake. */
export const TRIAL = {
  goal: ({ result }: Value) =>
    result ? `Find the move that ${result === 'win' ? 'wins' : 'draws'}` : 'Find a better move',
  start: (player: Player, number: number) => `You play ${MARKS[player]}, as at move ${number}.`,
  checking: (square: string) => `Checking ${square}…`,
  solved: 'That’s right!',
  right({ chance, result }: Value, square: string, facts: string, { after }: GradedMove): string {
    const reason = facts && ` It ${facts}.`;
    if (result) return `${square} ${result === 'win' ? 'wins' : 'holds the draw'}.${reason}`;
    const was = after.result === 'win' ? 'a sure loss' : formatChance(1 - after.chance);
    return `${square} gives you about ${formatChance(chance)}, in place of ${was}.${reason}`;
  },
  wrong: (square: string, harm: string) => `Wrong: ${square} ${harm}. Try another square.`,
  closer: (square: string, harm: string) => `Better, but ${square} ${harm}. Try another square.`,
  /** What is wrong where all is known exactly, by the result that there was to keep. */
  miss: ({ result }: Value) => (result === 'win' ? 'does not win' : 'loses'),
};

/** The graph of a game for a screen reader: each point at which the outlook turns. */
export function describeCourse(
  { positions }: Report,
  starter: Player,
  players: Pair<string>,
): string {
  const outlooks = positions.map(
    (value, count) => value && nameOutlook(value, ((starter + count) % 2) as Player, players),
  );
  const turns = outlooks.flatMap((outlook, count) => {
    if (!outlook || outlook === outlooks[count - 1]) return [];
    return count === 0 ? `At the start, ${outlook}.` : `After move ${count}, ${outlook}.`;
  });
  return turns.join(' ') || ADVICE.thinking;
}

export function describeValue(value: Value, mover: Player, players: Pair<string>): string {
  const outlook = nameOutlook(value, mover, players);
  const lead = Math.max(value.chance, 1 - value.chance);
  if (value.result) return `Proven: with best play, ${outlook}.`;
  if (lead < 0.5 + EVEN) return `An estimate: ${outlook}.`;
  return `An estimate: ${outlook}, at about ${formatChance(lead)}.`;
}

function nameOutlook({ chance, result }: Value, mover: Player, players: Pair<string>): string {
  const name = displayName(players, chance > 0.5 ? mover : other(mover));
  if (Math.abs(chance - 0.5) < EVEN) return result ? 'a draw' : 'it looks even';
  if (name === YOU) return result ? 'you win' : 'you are ahead';
  return result ? `${name} wins` : `${name} is ahead`;
}
