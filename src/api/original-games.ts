/**
 * Games as the original server holds them. It refuses any key but `players` and `board`, and its
 * clients need players to be strings. So the rest goes after a name, as in "Computer (Hard)".
 */

import { isLevel, LEVELS } from '../engine/engine';
import { other, type Player, PLAYERS } from '../engine/rules/board';
import { MARKS } from '../engine/rules/notation';
import { asList, asObject, type JsonObject } from '../util/json';
import { capitalize } from '../util/text';
import { readCell } from './reading';
import type { GameContent } from './saved-game';
import { spellBoard, spellPlayer } from './spelling';

const TAG = `(?:${[...LEVELS.map(capitalize), ...MARKS, 'starts'].join('|')})`;
const TAGGED = new RegExp(`^(.*) \\((${TAG}(?:, ${TAG})*)\\)$`);

/** The attributes that `readGame` takes. */
export function fromOriginal(stored: JsonObject): JsonObject {
  const [first, second] = [0, 1].map((at) => readPlayer(asList(stored.players)[at]));
  const isReversed = first?.tags.includes('O') ?? false;
  const players = isReversed ? [second, first] : [first, second];
  const cells = asList(stored.board).map(readCell);
  return {
    computer: players.map((it) => it?.tags.find((tag) => isLevel(tag.toLowerCase())) ?? null),
    firstPlayer: Number(isReversed !== second?.tags.includes('starts')),
    ...stored,
    players: players.map((player) => player?.name),
    board: cells.map((cell) => (isReversed && (cell === 0 || cell === 1) ? other(cell) : cell)),
  };
}

/**
 * Other clients take the first player to start, so a new game lists O first if O does. A stored
 * game keeps its order and its spelling.
 */
export function toOriginal(content: GameContent, stored?: JsonObject): JsonObject {
  const { players, computer, game } = content;
  const old = asList(stored?.players);
  const isReversed = stored ? readPlayer(old[0]).tags.includes('O') : game.firstPlayer === 1;
  const flip = (player: Player): Player => (isReversed ? other(player) : player);
  const listed = PLAYERS.map((place) => {
    const player = flip(place);
    const tags = [
      capitalize(computer[player] ?? ''),
      place === 1 && player === game.firstPlayer && 'starts',
      // The mark also keeps the end of a name such as "Max (Hard)" from being read as a tag.
      ((place === 0 && isReversed) || TAGGED.test(players[player])) && MARKS[player],
    ].filter(Boolean);
    const name = players[player] + (tags.length > 0 ? ` (${tags.join(', ')})` : '');
    return legacyTags(old[place]).length > 0 ? name : spellPlayer(name, place, old[place]);
  });
  const board = game.board.map((cell) => (cell === null ? null : flip(cell)));
  return { players: listed, board: spellBoard(board, asList(stored?.board)) };
}

function readPlayer(stored: unknown): { name: unknown; tags: string[] } {
  const whole = asObject(stored).name ?? stored;
  const legacy = legacyTags(stored);
  const tagged = typeof whole === 'string' && legacy.length === 0 && TAGGED.exec(whole);
  return tagged
    ? { name: tagged[1], tags: tagged[2]?.split(', ') ?? [] }
    : { name: whole, tags: legacy };
}

/** Release 3a68d02 stored a player as `{name, level, starts}`. */
function legacyTags(stored: unknown): string[] {
  const { level, starts } = asObject(stored);
  return [...(isLevel(level) ? [level] : []), ...(starts === true ? ['starts'] : [])];
}
