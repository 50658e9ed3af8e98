/** A program written against the library of release 3a68d02. It uses every export. Only add to it. */

import {
  analyze,
  type Board,
  BoardError,
  type BoardErrorCode,
  type Cell,
  type Client,
  computerPlayer,
  createClient,
  type Endpoint,
  type Filter,
  Game,
  type GameContent,
  type LanguageModelOptions,
  languageModelPlayer,
  type Level,
  LEVELS,
  type Line,
  type Move,
  MoveError,
  type MoveErrorCode,
  type MoveOutcome,
  type Page,
  parseBoard,
  parseSquare,
  type Player,
  type PlayerFunction,
  playOut,
  playTurn,
  type Position,
  type Random,
  ResponseError,
  type SavedGame,
  seededRandom,
  type Square,
  type Status,
  UnreachableError,
} from 'lumino-tictactoe';

async function failureOf<T>(kind: new (...args: never[]) => T, act: () => unknown): Promise<T> {
  try {
    await act();
  } catch (error) {
    if (error instanceof kind) return error;
    throw error;
  }
  throw new Error(`There was no ${kind.name}.`);
}

// Each `Record` stops compiling if its union gains or loses a member.
const SIDES: Record<Player, string> = { 0: 'X', 1: 'O' };
const STATES: Record<Status, string> = { playing: 'on', won: 'won', drawn: 'even' };
const KEYS: Record<Square, string> = {
  ...(['7', '8', '9', '4', '5', '6', '1', '2', '3'] as const),
};
const STARS: Record<Level, number> = { easy: 1, medium: 2, hard: 3, perfect: 4 };

export async function useRules() {
  const game: Game = [0, 3, 1, 4, 2].reduce((next, at) => next.play(at, next.turn), Game.start(1));
  const board: Board = game.board;
  const corner: Cell = board[0];
  const lines: Line[] = game.winningLines;
  const first: Move = game.history[0];
  const free: Square[] = game.after(-1).legalMoves;
  const outcomes: readonly MoveOutcome[] = analyze(parseBoard('XX./OO./XO.', 0));
  const moveCode: MoveErrorCode = (await failureOf(MoveError, () => game.play(8))).code;
  const boardCode: BoardErrorCode = (await failureOf(BoardError, () => Game.fromBoard([]))).code;
  return {
    result: [STATES[game.status], SIDES[game.winner!], game.firstPlayer, game.moves, corner],
    rest: [lines, first, free, Game.fromBoard(game.after(2).board, 1).turn],
    square: KEYS[parseSquare('top-right')],
    outcomes,
    codes: [moveCode, boardCode],
  };
}

export async function usePlayers(baseUrl: string) {
  const seeded: Record<string, string> = {};
  for (const level of LEVELS) {
    const random: Random = seededRandom(STARS[level]);
    const players = [computerPlayer(level, random), computerPlayer('easy', random)] as const;
    seeded[level] = (await playOut(Game.start(), players)).moves.join('');
  }

  const heard: string[] = [];
  const endpoint: Endpoint = { baseUrl, model: 'tiny', apiKey: 'key', timeoutMs: 10_000 };
  const options: LanguageModelOptions = {
    ...endpoint,
    onRemark: (remark: string) => heard.push(remark),
    onFallback: (explanation: string) => heard.push(typeof explanation),
    random: seededRandom(1),
  };
  const firstFree: PlayerFunction = async ({ board }: Position) => board.indexOf(null);
  const players = [languageModelPlayer(options), firstFree] as const;
  let game = Game.start();
  while (game.moves.length < 3) game = await playTurn(game, players);
  return {
    seeded,
    heard,
    moves: game.moves,
    unseeded: await computerPlayer('medium')(Game.start()),
  };
}

export async function useClient(url: string, deadUrl: string) {
  const client: Client = createClient(url, { apiKey: 'key' });
  const content: GameContent = {
    players: ['Zoë', 'Computer'],
    computer: [null, 'hard'],
    game: Game.start(),
  };
  const { id, version }: SavedGame = await client.create('released', content);
  await client.update(id, { ...content, game: content.game.play(4) }, version);
  const stale = await failureOf(ResponseError, () => client.update(id, content, version));
  const filter: Filter = { player: 'zoe', status: 'playing' };
  const page: Page = await client.list(filter, undefined);
  const { players, computer, game, updatedAt, online, version: latest } = await client.read(id);
  await client.delete(id);
  return {
    page: [page.games.map((saved) => saved.id), page.next],
    read: [players, computer, game?.moves, typeof updatedAt, online, latest],
    stale: [stale.status, stale.code],
    left: (await client.list()).games,
    dead: (await failureOf(UnreachableError, () => createClient(deadUrl).list())).name,
  };
}

export async function useAll(urls: { server: string; stopped: string; llm: string }) {
  const client = await useClient(urls.server, urls.stopped);
  return { ...(await useRules()), ...(await usePlayers(urls.llm)), ...client };
}
