import { other } from '../../engine/rules/board';
import { joinSentences } from '../../util/text';
import { describeBoard } from '../../words/boards';
import { LOBBY, ONLINE_NEWS, UNCONFIRMED } from '../../words/online';
import { describeOffer } from '../game/moments';
import { buildScene, type Scene } from '../game/scene';
import type { OnlineGame } from './online-game';

/** Adds what only an online game has: the lobby, the other player's doings, and the connection. */
export function buildOnlineScene(model: OnlineGame): Scene {
  const { game, online, unsentSquare, lobbyRole } = model;
  const base = buildScene(model);
  const news = describeUnconfirmed(model) || describeOnlineNews(model) || base.news;
  if (model.saveState.kind === 'deleted' && !model.sideLine) {
    const headline = online.freeSeat === null ? ONLINE_NEWS.deleted : ONLINE_NEWS.canceled;
    const phase = model.isViewingPast ? base.phase : model.isOver ? 'deleted-over' : 'deleted';
    return { ...base, phase, mood: 'abandoned', active: null, headline, news: '', aside: '' };
  }
  if (model.isViewingPast) return base;
  if (model.isRematchDeleted)
    return { ...base, phase: 'deleted-over', news: ONLINE_NEWS.noRematch };
  if (lobbyRole) return { ...base, ...welcome(model), phase: 'lobby', news };

  const { name } = model.who(game.turn);
  const isAway = model.isPlaying && online.presence[game.turn] === 'away';
  const wait = model.msUntilClaim;
  const hasWait = wait > 0 && wait < Infinity;
  const away = hasWait ? ONLINE_NEWS.opponentAway(name, wait) : ONLINE_NEWS.away(name);
  return {
    ...base,
    phase: model.isOver ? 'online-over' : model.isClaimDue ? 'claim' : 'online',
    annotations: unsentSquare === null ? {} : { [unsentSquare]: { flag: 'unsent' } },
    headline: model.unconfirmedRequest === 'resign' ? ONLINE_NEWS.resigning : base.headline,
    news,
    aside: isAway ? away : base.aside,
  };
}

/** What the board does not tell, in one line. */
export function describeOnlineNews(model: OnlineGame): string {
  const { seat, saveState } = model;
  const { rematch, nextId, freeSeat, hasOffer } = model.online;
  const { winner, reason } = model.outcome;
  const opponent = model.who(other(seat ?? freeSeat ?? 0)).name;
  if (saveState.kind === 'reconnecting') return ONLINE_NEWS.reconnecting;
  if (seat !== null && !nextId && rematch[seat]) return ONLINE_NEWS.offered(opponent);
  if (hasOffer) return describeOffer(model);
  if (reason && winner !== null) return ONLINE_NEWS[reason](model.who(other(winner)));
  if (model.isClaimDue) return ONLINE_NEWS.mayClaim(opponent);
  if (seat !== null && freeSeat !== null && !model.lobbyRole) return ONLINE_NEWS.invitedElsewhere;
  if (seat !== null || model.lobbyRole) return '';
  const isUninvited = freeSeat !== null && !model.isWatching;
  return isUninvited ? ONLINE_NEWS.notInvited(opponent) : ONLINE_NEWS.watching;
}

function describeUnconfirmed({ unconfirmedRequest, saveState }: OnlineGame): string {
  if (!unconfirmedRequest) return '';
  const reason = saveState.kind === 'reconnecting' ? UNCONFIRMED.offline : '';
  return joinSentences(UNCONFIRMED[unconfirmedRequest], reason);
}

function welcome(model: OnlineGame): Pick<Scene, 'headline' | 'aside'> {
  const { rules, turn } = model.game;
  const { freeSeat } = model.online;
  const board = describeBoard(rules).name;
  if (model.lobbyRole === 'host' || freeSeat === null)
    return { headline: LOBBY.waiting, aside: LOBBY.hostTerms(board) };
  const host = model.who(other(freeSeat)).name;
  const aside = LOBBY.guestTerms(board, freeSeat, { name: host, isYou: turn === freeSeat });
  return { headline: LOBBY.invites(host), aside };
}
