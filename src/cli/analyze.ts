import { TextDecoder } from 'node:util';
import type { Outcome } from '../engine/engine';
import { BoardError, MoveError } from '../engine/rules/errors';
import type { Game } from '../engine/rules/game';
import { drawMarks, formatBoard, MARKS, squareLabel } from '../engine/rules/notation';
import { parseBoard, parseMoves } from '../engine/rules/parsing';
import { CLASSIC, isClassic } from '../engine/rules/variants';
import { analyze } from '../engine/solver/solver';
import { assess } from '../node/assess';
import { UsageError } from '../node/usage-error';
import { describeZones } from '../words/boards';
import { explainHint } from '../words/hints';
import { formatChance } from '../words/reasons';
import type { Options } from './options';
import { type Description, describeMistakes, readGameFile } from './review';
import { print, warn } from './terminal';

const MAX_LINE = 2000;

export async function analyzeBoards(options: Options, board?: string): Promise<number> {
  const { firstPlayer, given, rules } = options;
  const asJson = Boolean(given.json);
  const file = options.text('file');
  if (file !== undefined) {
    if (board !== undefined) throw new UsageError('Give either a board or --file.');
    const game = await readGameFile(file, given.variant ? rules.variant : undefined);
    const [position, mistakes] = [await describePosition(game), await describeMistakes(game)];
    const text = position.text + mistakes.text;
    print(format({ data: { ...position.data, ...mistakes.data }, text }, asJson));
    return 0;
  }
  const lines = board === undefined ? inputLines() : [board];
  let number = 0;
  let exitCode = 0;
  for await (const line of lines) {
    number++;
    if (board === undefined && !line.trim()) continue;
    try {
      const game = isClassic(rules)
        ? parseBoard(line, firstPlayer)
        : parseMoves(line, rules.variant, firstPlayer);
      print(format(await describePosition(game), asJson));
    } catch (error) {
      if (!(error instanceof BoardError || error instanceof MoveError)) throw error;
      exitCode = 1;
      warn(board === undefined ? `Line ${number}: ${error.message}` : error.message);
      // One line out for each line in, so that a script can pair them.
      if (asJson && board === undefined) {
        print(JSON.stringify({ board: line.slice(0, 40), error: error.message }));
      }
    }
  }
  return exitCode;
}

/** Standard input, line by line. Of a line that is far too long for a board, only the start. */
async function* inputLines(): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    // Windows saves text as UTF-16, which its byte-order mark gives away.
    decoder ??= new TextDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[chunk[0] ?? 0]);
    // A carriage return at the very end waits, as its line feed may be in the next chunk.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r?\n|\r(?!$)/);
    rest = lines.pop()?.slice(0, MAX_LINE) ?? '';
    yield* lines;
  }
  yield rest;
}

function format({ data, text }: Description, asJson: boolean): string {
  return asJson ? JSON.stringify(data) : text;
}

async function describePosition(game: Game): Promise<Description> {
  return isClassic(game) ? describeEveryMove(game) : describeBestMove(game);
}

function describeEveryMove(game: Game): Description {
  const { board, status, winner } = game;
  const turn = status === 'playing' ? game.turn : null;
  const moves = analyze(game);
  const lines = moves.map(
    (move) =>
      `  ${move.square + 1}  ${squareLabel(move.square, CLASSIC).padEnd(15)}${describeOutcome(move)}`,
  );
  const data = { board: formatBoard(board), status, turn, winner, moves };
  return { data, text: drawGame(game, lines) };
}

/** "Wins in 2", "Draw" or "Loses in 3", counted in the winner's own moves. */
function describeOutcome({ result, plies }: Outcome): string {
  if (result === 'draw') return 'Draw';
  return `${result === 'win' ? 'Wins' : 'Loses'} in ${Math.ceil(plies / 2)}`;
}

/** On the larger boards there is one best move, and its result is proven or an estimate. */
async function describeBestMove(game: Game): Promise<Description> {
  const { variant, moves, status, turn, winner } = game;
  const found = status === 'playing' ? await assess(game) : null;
  const best = found && {
    square: found.line[0],
    result: found.result,
    chance: Number(found.chance.toFixed(2)),
  };
  const data = { variant, moves, status, turn: found && turn, winner, best };
  if (!found) return { data, text: drawGame(game, []) };
  const odds = ` ${MARKS[turn]}’s chances are about ${formatChance(found.chance)}.`;
  const advice = explainHint(game, found) + (found.result ? '' : odds);
  return { data, text: drawGame(game, [...describeZones(game), advice]) };
}

function drawGame({ board, rules, status, turn, winner }: Game, advice: string[]): string {
  const mover = `${MARKS[winner ?? turn]} ${status === 'won' ? 'has won' : 'to move'}.`;
  const state = status === 'drawn' ? 'It’s a draw.' : mover;
  return [drawMarks(board, rules), '', state, ...advice, ''].join('\n');
}
