/** A program written against what release 5c26689 added to the library. Only add to it. */

import {
  analyze,
  type AnyGame,
  bestMove,
  type Budget,
  computerPlayer,
  createClient,
  Game,
  type GameContent,
  type Level,
  LEVELS,
  type Page,
  parseBoard,
  parseSquare,
  type Player,
  playOut,
  playTurn,
  type SavedGame,
  seededRandom,
  startGame,
} from 'lumino-tictactoe';

const ULTIMATE_WIN = [
  37, 49, 76, 59, 7, 23, 80, 69, 27, 20, 62, 17, 34, 12, 45, 56, 8, 26, 79, 67, 41, 43, 40, 39, 47,
  61, 3, 9, 4, 5, 6, 10, 32, 64, 31, 14, 33, 11, 35, 60, 48,
];

function played(variant: string, squares: number[], firstPlayer?: Player): AnyGame {
  return squares.reduce((game, square) => game.play(square), startGame(variant, firstPlayer));
}

/** The class, name, status, code and message of the error that each call ends in. */
async function failures(calls: Record<string, () => unknown>) {
  const described: Record<string, string> = {};
  for (const [label, call] of Object.entries(calls)) {
    try {
      await call();
      described[label] = 'no error';
    } catch (error) {
      const { constructor, name, status, code, message } = error as Record<string, unknown>;
      described[label] = [constructor.name, name, status, code, message]
        .filter(Boolean)
        .join(' | ');
    }
  }
  return described;
}

function describeGame(game: AnyGame) {
  const { variant, firstPlayer, turn, status, winner, winningLines, legalMoves, history } = game;
  return {
    isGame: game instanceof Game,
    keys: Object.keys(game),
    json: JSON.stringify(game),
    isFrozen: [game, game.board, game.moves].map(Object.isFrozen),
    state: { variant, firstPlayer, turn, status, winner, winningLines, legalMoves },
    history: history.slice(-2),
    earlier: [0, 1, -1].map((count) => `${game.after(count).status} ${game.after(count).moves}`),
  };
}

function useGames() {
  const games: Record<string, AnyGame> = {
    classic: Game.start(1).play(4).play(0),
    'classic by name, won twice over': played('classic', [1, 4, 2, 5, 3, 7, 6, 8, 0]),
    'classic, from a board': parseBoard('XO./.X./..O').play(3),
    'classic, from a won board': Game.fromBoard([1, 1, 1, 0, 0, null, 0, null, null], 1),
    '4x4-4, drawn': played('4x4-4', [0, 1, 6, 7, 11, 10, 13, 12, 3, 4, 9, 15, 2, 5, 8, 14]),
    '5x5-4, won with five': played('5x5-4', [0, 5, 1, 6, 3, 8, 4, 9, 2], 1),
    '15x15-5, won': played('15x15-5', [14, 0, 28, 1, 42, 2, 56, 3, 70]),
    ultimate: played('ultimate', [40, 30]),
    'ultimate, won': played('ultimate', ULTIMATE_WIN),
  };
  return Object.fromEntries(Object.entries(games).map(([name, it]) => [name, describeGame(it)]));
}

function useErrors() {
  const classic = Game.start().play(4);
  const won = parseBoard('XXXOO....');
  const five = played('5x5-4', [12]);
  const ultimate = played('ultimate', [40]);
  const taken = (): number => 4;
  return failures({
    'no such square': () => classic.play(9),
    'half a square': () => classic.play(0.5),
    taken: () => classic.play(4),
    'taken, out of turn': () => classic.play(4, 0),
    'over, out of turn': () => won.play(8, 0),
    'over, no such square': () => won.play(-1),
    'no such player': () => Game.start(2 as Player),
    'bad cells': () => Game.fromBoard(Array(9).fill('X')),
    'bad text': () => parseBoard('XO'),
    'too many marks': () => parseBoard('XX.......'),
    'two winners': () => parseBoard('XXXOOO...'),
    'played after a win': () => parseBoard('OOOXX.XX.'),
    'no such name': () => parseSquare('there'),
    'no such number': () => parseSquare('10'),
    'no such row': () => parseSquare('4,1'),
    'no such level': () => computerPlayer('genius' as Level),
    'a turn after the end': () => playTurn(won, [taken, taken]),
    'an illegal turn': () => playOut(classic, [taken, taken]),
    'no such variant': () => startGame('3x3-3'),
    'too long a line': () => startGame('4x4-5'),
    '5x5-4: no such player': () => startGame('5x5-4', 2 as Player),
    '5x5-4: no such square': () => five.play(25),
    '5x5-4: taken': () => five.play(12),
    '5x5-4: taken, out of turn': () => five.play(12, 0),
    '5x5-4: analyze': () => analyze(five),
    '5x5-4: computerPlayer': () => computerPlayer('easy')(five),
    'ultimate: wrong board': () => ultimate.play(0),
    'ultimate: taken, wrong board': () => ultimate.play(30).play(40),
    'ultimate: over': () => played('ultimate', ULTIMATE_WIN).play(0),
    'bestMove: no budget': () => bestMove(five),
    'bestMove: empty budget': () => bestMove(five, { positions: 0 }),
    'bestMove: endless budget': () => bestMove(five, { milliseconds: Infinity }),
    'bestMove: no game': () => bestMove({ board: [] } as unknown as AnyGame, { positions: 1 }),
    'bestMove: classic is over': () => bestMove(won, { positions: 1 }),
    'bestMove: ultimate is over': () =>
      bestMove(played('ultimate', ULTIMATE_WIN), { positions: 1 }),
    'bad API key': () => createClient('http://localhost', { apiKey: 'a b' }),
  });
}

/** For each pair of levels, the classic games of the seeds 0 to 24. Hard is the MCTS. */
async function useSeeds() {
  const games: Record<string, string> = {};
  for (const x of LEVELS) {
    for (const o of LEVELS) {
      const moves: string[] = [];
      for (let seed = 0; seed < 25; seed++) {
        const random = seededRandom(seed);
        const players = [computerPlayer(x, random), computerPlayer(o, random)] as const;
        moves.push((await playOut(Game.start(seed % 2 ? 1 : 0), players)).moves.join(''));
      }
      games[`${x} vs ${o}`] = moves.join(' ');
    }
  }
  return games;
}

/** Which move a search picks beyond classic is no promise. */
function useBestMove() {
  const budget = (seed: number): Budget => ({ positions: 2000, random: seededRandom(seed) });
  const found: Record<string, unknown> = {
    classic: [1, 2, 3, 4, 5, 6].map((seed) => bestMove(played('classic', [4]), budget(seed))),
  };
  for (const variant of ['4x4-3', '5x5-4', '15x15-5', 'ultimate']) {
    const game = played(variant, [10]);
    const { square, positions } = bestMove(game, budget(1));
    found[variant] = {
      isLegal: game.legalMoves.includes(square),
      isLegalByTheClock: game.legalMoves.includes(bestMove(game, { milliseconds: 5 }).square),
      keepsToItsBudget: positions > 0 && positions <= 2000,
      repeats: bestMove(game, budget(1)).square === square,
    };
  }
  return found;
}

async function useClient(url: string) {
  const client = createClient(url);
  const content: GameContent<AnyGame> = {
    players: ['Una', 'Computer'],
    computer: [null, 'hard'],
    game: startGame('4x4-3', 1),
  };
  const { id, version }: SavedGame<AnyGame> = await client.create('larger', content);
  await client.update(id, { ...content, game: content.game.play(5) }, version);
  const classic: SavedGame = await client.create('smaller', { ...content, game: Game.start() });
  const read = await client.read<AnyGame>(id);
  const pages: Page<AnyGame>[] = [
    await client.list({ player: 'una' }),
    await client.list({ player: 'una', variant: '4x4-3' }),
    await client.list({ player: 'una', variant: 'all', status: 'unfinished' }),
  ];
  const errors = await failures({
    'id taken': () => client.create(id, content),
    stale: () => client.update(id, content, version),
    'no such game': () => client.read('none'),
    'no such variant': () => client.list({ variant: 'chess' }),
  });
  for (const each of [read, classic]) await client.delete(each.id);
  return {
    read: [read, classic].map((saved) => ({ ...saved, updatedAt: typeof saved.updatedAt })),
    isGame: [read, classic].map(({ game }) => game instanceof Game),
    pages: pages.map(({ games, next }) => [games.map((saved) => saved.id), next]),
    errors,
  };
}

export async function useAll(urls: { server: string }) {
  return {
    games: useGames(),
    errors: await useErrors(),
    seeds: await useSeeds(),
    bestMove: useBestMove(),
    client: await useClient(urls.server),
  };
}
