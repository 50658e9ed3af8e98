import { PLAYERS } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { drawBoard, MARKS, squareName } from '../engine/rules/notation';
import type { GameModel } from '../model/game/game-model';
import type { Series } from '../model/game/series';
import { describeZones } from '../words/boards';
import { HEADLINES } from '../words/game';
import type { Controls } from './controls';
import type { Terminal } from './terminal';

const COLORS = { 0: '1;31', 1: '1;34', empty: '2' };
const INVERSE = '7';

/** The terminal's view of a game: it says what has changed, once. */
export function narrate(series: Series, terminal: Terminal, controls: () => Controls): void {
  let shownId = '';
  let drawn = '';
  let moveCount = 0;
  let shownStatus = '';
  const heard = new Set<string>();

  series.changed.connect(sayChanges);
  series.happened.connect((_, { kind, text, model }) => {
    if (kind === 'presence' && !model.isOver) terminal.say(text);
  });
  sayChanges();

  function sayChanges(): void {
    const { model } = series;
    for (const [index, { key, player, text }] of model.online?.chat?.messages.entries() ?? []) {
      const identity = key ?? `${index} ${text}`;
      if (!heard.has(identity)) terminal.say(`${model.who(player).name}: ${text}`);
      heard.add(identity);
    }
    const fingerprint = String([model.id, model.outcome.status, model.game.board]);
    if (fingerprint !== drawn) showPosition(model);
    drawn = fingerprint;
    const { status, actions } = controls();
    const advice = actions.claim ? ' Type “claim”, or go on waiting.' : '';
    if (status && status !== shownStatus) terminal.say(status + advice);
    shownStatus = status;
  }

  function showPosition(model: GameModel): void {
    const { game, score } = model;
    const [x, o] = model.content.players;
    if (model.id !== shownId) terminal.say(`\n${x} plays X, and ${o} plays O.`);
    else {
      for (const { player, square } of game.history.slice(moveCount)) {
        terminal.say(`${model.who(player).name} played ${squareName(square, game.rules)}.`);
      }
    }
    shownId = model.id;
    moveCount = game.moves.length;

    terminal.write(`\n${drawBoard(game.rules, (square) => drawSquare(game, square))}\n`);
    const { isThinking, actions } = controls();
    terminal.say(writeHeadline(model, isThinking));
    for (const line of model.isOver ? [] : describeZones(game)) terminal.say(line);
    if (!model.isOver) return;
    const wins = PLAYERS.map((player) => `${model.who(player).name} ${score[player]}`);
    terminal.say(`Score: ${wins.join(', ')}, draws ${score[2]}`);
    if (actions.again) terminal.say('Play again? (y/n)');
  }
}

/** The result or the turn, as an onlooker would say it. */
function writeHeadline(model: GameModel, isThinking = false): string {
  const { status, winner } = model.outcome;
  const { turn } = model.game;
  const who = { ...model.who(winner ?? turn), isYou: false };
  if (status === 'waiting') return HEADLINES.waiting;
  if (model.isOver) return winner === null ? HEADLINES.draw : HEADLINES.victory(who);
  return isThinking ? HEADLINES.thinking(who.name) : `${HEADLINES.turn(who)} (${MARKS[turn]})`;
}

function drawSquare({ board, winningLines }: Game, square: number): string {
  const cell = board[square] ?? null;
  const blank = board.length === 9 ? String(square + 1) : '.';
  const text = cell === null ? blank : MARKS[cell];
  // Node's answer takes NO_COLOR and TERM=dumb into account.
  if (!process.stdout.isTTY || !process.stdout.hasColors()) return text;
  const color = COLORS[cell ?? 'empty'];
  const isWinning = winningLines.some((line) => line.includes(square));
  return `\x1b[${color}${isWinning ? `;${INVERSE}` : ''}m${text}\x1b[0m`;
}
