import { PLAYERS } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { drawBoard, MARKS, squareName } from '../engine/rules/notation';
import type { GameModel } from '../model/game/game-model';
import { headlineOf } from '../model/game/phrases';
import type { Series } from '../model/game/series';
import { describeZones } from '../words/boards';
import type { Terminal } from './terminal';

const [RED, BLUE, FAINT, INVERSE] = ['1;31', '1;34', '2', '7'];

/** The terminal's view of a game: it says what has changed, once. */
export class Narrator {
  #id = '';
  #position = '';
  #moveCount = 0;
  #note = '';
  readonly #heard = new Set<string>();

  constructor(
    private readonly series: Series,
    private readonly terminal: Terminal,
  ) {
    series.changed.connect(this.#narrate, this);
    series.happened.connect((_, { kind, text, model }) => {
      if (kind === 'presence' && !model.isOver) terminal.say(text);
    }, this);
    this.#narrate();
  }

  #narrate(): void {
    const { terminal } = this;
    const { model } = this.series;
    for (const [index, { key, player, text }] of model.chat?.messages.entries() ?? []) {
      const identity = key ?? `${index} ${text}`;
      if (!this.#heard.has(identity)) terminal.say(`${model.nameOf(player)}: ${text}`);
      this.#heard.add(identity);
    }
    const position = String([model.id, model.status, model.game.board]);
    if (position !== this.#position) this.#showPosition(model);
    this.#position = position;
    const advice = model.can('claim') ? ' Type “claim”, or go on waiting.' : '';
    if (model.note && model.note !== this.#note) terminal.say(model.note + advice);
    this.#note = model.note;
  }

  #showPosition(model: GameModel): void {
    const { terminal } = this;
    const { game, score } = model;
    const [x, o] = model.content.players;
    if (model.id !== this.#id) terminal.say(`\n${x} plays X, and ${o} plays O.`);
    else {
      for (const { player, square } of game.history.slice(this.#moveCount)) {
        terminal.say(`${model.nameOf(player)} played ${squareName(square, model.rules)}.`);
      }
    }
    this.#id = model.id;
    this.#moveCount = game.moves.length;

    terminal.write(`\n${drawBoard(model.rules, (square) => drawSquare(game, square))}\n`);
    const mark = model.status === 'playing' && !model.isThinking ? ` (${MARKS[game.turn]})` : '';
    terminal.say(headlineOf(model) + mark);
    for (const line of model.isOver ? [] : describeZones(game)) terminal.say(line);
    if (!model.isOver) return;
    const wins = PLAYERS.map((player) => `${model.nameOf(player)} ${score[player]}`);
    terminal.say(`Score: ${wins.join(', ')}, draws ${score[2]}`);
    if (model.can('play-again') || model.can('rematch')) terminal.say('Play again? (y/n)');
  }
}

function drawSquare({ board, winningLines }: Game, square: number): string {
  const cell = board[square] ?? null;
  const blank = board.length === 9 ? String(square + 1) : '.';
  const text = cell === null ? blank : MARKS[cell];
  // Node's answer takes NO_COLOR and TERM=dumb into account.
  if (!process.stdout.isTTY || !process.stdout.hasColors()) return text;
  const color = cell === null ? FAINT : cell === 0 ? RED : BLUE;
  const isWinning = winningLines.some((line) => line.includes(square));
  return `\x1b[${color}${isWinning ? `;${INVERSE}` : ''}m${text}\x1b[0m`;
}
