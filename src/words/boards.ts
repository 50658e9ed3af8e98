/** What is said of boards, squares and levels. */

import type { Level } from '../engine/engine';
import { PLAYERS } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { InARow } from '../engine/rules/in-a-row';
import { columnName, MARKS, SQUARE_NAMES, squareName, targetName } from '../engine/rules/notation';
import type { Rules } from '../engine/rules/rules';
import { capitalize } from '../util/text';

interface BoardWords {
  readonly name: string;
  /** The rule in a line, and whatever else a new player needs. */
  readonly rule: string;
  readonly details: string;
  /** How to move in the app. */
  readonly advice: string;
}

/** By variant. What a board leaves out is said from its size and length. */
const BOARDS: Partial<Record<string, Partial<BoardWords>>> = {
  classic: {
    name: 'Classic',
    advice:
      'Click or tap a square, or press 1 to 9. To win, look for a fork: one move that makes two lines of two, as only one can be blocked.',
  },
  '5x5-4': { name: '5 × 5' },
  '15x15-5': { name: 'Five in a row' },
  ultimate: {
    name: 'Ultimate',
    rule: 'Win three boards in a row. Where you play picks the next board.',
    details:
      'Three in a row wins a small board. Where you play in a small board sends your opponent to the matching one: top left to the top left board. If that one is won or full, they may play in any. A drawn small board counts for nobody.',
  },
};

const LEVEL_NAMES = { easy: 'Easy', medium: 'Medium', hard: 'Hard', perfect: 'Perfect' };

export function describeBoard(rules: Rules): BoardWords {
  const length = countToWin(rules);
  return {
    name: `${rules.size} × ${rules.size}, ${length} in a row`,
    rule: `${capitalize(spellCount(length))} in a row wins.`,
    details: 'A line may run across, down or on a diagonal. A full board with no line is a draw.',
    advice: 'Click or tap a square, or use the arrow keys and Enter. J goes to where you can play.',
    ...BOARDS[rules.variant],
  };
}

/** All of a board's rules, for a reader who sees no picture. */
export function explainBoard(rules: Rules): string {
  const { name, rule, details } = describeBoard(rules);
  return `${name}. ${rule} ${details}`;
}

/** The strongest level is called perfect only where it is. */
export function levelName(level: Level, { isSolved }: Rules): string {
  return level === 'perfect' && !isSolved ? 'Expert' : LEVEL_NAMES[level];
}

/** Where there are small boards, which of them hold the legal moves. */
export function whereToPlay({ openZones }: Game): string {
  return openZones.length > 0 ? `Play in ${targetName(openZones)}.` : '';
}

/** A winning line, as in "Three in a row, in the top row." */
export function describeLine(line: readonly number[], rules: Rules): string {
  const count = `${capitalize(spellCount(line.length))}${rules.hasZones ? ' boards' : ''} in a row`;
  return `${count}, ${nameLine(line, rules)}.`;
}

/** Where a line lies, as in "in the top row", "in column h" or "on the diagonal". */
export function nameLine([first = 0, second = 0]: readonly number[], rules: Rules): string {
  const { size, hasZones, hasNamedSquares } = rules;
  const row = Math.floor(first / size);
  const column = first % size;
  const third = (at: number, ...names: string[]): string | false =>
    (hasNamedSquares || hasZones) && `the ${names[Math.floor((at * 3) / size)] ?? ''}`;
  const rowName = third(row, 'top row', 'middle row', 'bottom row') || `row ${row + 1}`;
  if (Math.floor(second / size) === row) return `in ${rowName}`;
  if (second % size !== column) return 'on the diagonal';
  const name = third(column, 'left column', 'middle column', 'right column');
  return `in ${name || `column ${columnName(column)}`}`;
}

/** What a drawing of the marks does not tell: who has won which small board, and where to play. */
export function describeZones(game: Game): string[] {
  const { rules, board } = game;
  const won = PLAYERS.map((player) => {
    const zones = rules
      .zones(board)
      .flatMap(({ winner }, zone) => (winner === player ? (SQUARE_NAMES[zone] ?? []) : []));
    return zones.length > 0 ? `Small boards won by ${MARKS[player]}: ${zones.join(', ')}.` : '';
  });
  const [zone, another] = game.openZones;
  const squares = zone === undefined || another !== undefined ? [] : rules.zoneSquares(zone);
  const names = squares.map((square) => squareName(square, rules));
  const span = names.length > 0 ? ` That is ${names[0] ?? ''} to ${names.at(-1) ?? ''}.` : '';
  return [...won, whereToPlay(game) + span].filter(Boolean);
}

/** How many in a row win. */
export function countToWin(rules: Rules): number {
  return rules instanceof InARow ? rules.length : 3;
}

export function spellCount(count: number): string {
  return ['two', 'three', 'four', 'five', 'six'][count - 2] ?? String(count);
}
