import { nameOf } from '../../api/names';
import { outcomeOf } from '../../api/saved-game';
import type { GameContent, OnlineFacts, SavedGame, Setup } from '../../api/saved-game';
import { other, type Pair, type Player } from '../../engine/rules/board';
import type { Game, Move } from '../../engine/rules/game';
import { squareName, zoneName } from '../../engine/rules/notation';
import { isClassic } from '../../engine/rules/variants';
import { isolate, shorten } from '../../util/text';
import { describeBoard, levelName } from '../../words/boards';
import type { GameModel } from './game-model';

const NAME_IN_SENTENCE = 20;
const NAME_IN_TAB = 14;

type Seated = Setup & { readonly online?: OnlineFacts | null };

/** The players' names, with a question mark for a free seat. */
export function namesOf({ players, online }: Seated): Pair<string> {
  const name = (player: Player): string => (online?.freeSeat === player ? '?' : players[player]);
  return [name(0), name(1)];
}

export function titleOf(setup: Seated): string {
  return namesOf(setup).map(isolate).join(' vs ');
}

/** A title that tells one game against the computer from another. */
export function labelOf(setup: Seated & GameContent): string {
  const level = setup.computer.find((each) => each !== null);
  const title = namesOf(setup).map((name) => isolate(shorten(name, NAME_IN_TAB)));
  return [title.join(' vs '), boardNameOf(setup.game), level && levelName(level, setup.game.rules)]
    .filter(Boolean)
    .join(' · ');
}

/** A name as a sentence has it: short enough to leave room for the rest, and in its own direction. */
function inSentence(name: string): string {
  return isolate(shorten(name, NAME_IN_SENTENCE));
}

/** A sentence with the players' names in it fitted, as by `inSentence`. */
export function fitNames(text: string, { players }: Setup): string {
  const [first = '', second] = [...new Set(players)].sort((a, b) => b.length - a.length);
  const fit = (part: string): string =>
    second ? part.split(second).join(inSentence(second)) : part;
  return text.split(first).map(fit).join(inSentence(first));
}

/** Names who offers the player a rematch. */
export function offerSentence(model: GameModel): string {
  return `${model.nameOf(other(model.you ?? 0))} offers a rematch.`;
}

/** An open game's result or turn as an onlooker would say it. */
export function headlineOf(model: GameModel): string {
  if (model.status === 'waiting') return 'Waiting for a player';
  if (model.status === 'drawn') return 'It’s a draw';
  const name = model.nameOf(model.winner ?? model.game.turn);
  if (model.status === 'won') return `${name} wins!`;
  return model.isThinking ? `${name} is thinking…` : `${name}’s turn`;
}

/** "You" for the player's own side, if they have one, and otherwise the name. */
export function whoIs(model: GameModel, player: Player): string {
  return player === model.you ? 'You' : model.nameOf(player);
}

/** "You win" or "Ann wins". */
export function winsPhrase(model: GameModel, player: Player): string {
  return player === model.you ? 'You win' : `${model.nameOf(player)} wins`;
}

export function moveSentence(model: GameModel, { player, square }: Move, verb = 'played'): string {
  return `${whoIs(model, player)} ${verb} ${squareName(square, model.rules)}.`;
}

/** What to add to a move's sentence if it has won a small board. */
export function zonesWon(before: Game, after: Game): string {
  const { rules } = after;
  const old = rules.zones(before.board);
  const won = rules
    .zones(after.board)
    .flatMap(({ winner }, zone) => (winner === old[zone]?.winner ? [] : zoneName(zone)));
  return won.length > 0 ? ` That wins ${won.join(' and ')}.` : '';
}

/** A saved game's result or turn: a name, if there is one, and the words after it. */
export function summaryOf({ game, players, computer, online }: SavedGame): [string, string] {
  if (!game) return ['', 'Unplayable'];
  const { status, winner } = outcomeOf(game, online);
  const level = computer.find((each) => each !== null);
  const kind = [
    '',
    ...[boardNameOf(game), online ? 'Online' : level && levelName(level, game.rules)].filter(
      Boolean,
    ),
  ].join(' · ');
  if (status === 'waiting')
    return ['', ['Waiting for a player', boardNameOf(game)].filter(Boolean).join(' · ')];
  if (status === 'drawn') return ['', `Draw${kind}`];
  return [nameOf(players, winner ?? game.turn), `${status === 'won' ? ' won' : ' to move'}${kind}`];
}

/** Classic goes without saying. */
export function boardNameOf(game: Game): string {
  return isClassic(game) ? '' : describeBoard(game.rules).name;
}
