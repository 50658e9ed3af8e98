import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Report } from '../../engine/coach/review';
import type { Player } from '../../engine/rules/board';
import type { GameModel } from '../../model/game/game-model';
import { playerName } from '../base/controls';
import { svg } from '../base/graphics';

/** Who was winning after each move, with a dot at the position on screen. */
export function outlookGraph(model: GameModel, { positions }: Report): VirtualElement {
  const leaders = positions.map(({ favorite }) => favorite);
  const x = (count: number): number => 6 + count * 17;
  const y = (leader: Player | null): number => (leader === null ? 45 : 15 + leader * 60);
  const at = model.shown.moves.length;
  const shapes = `<path class="grid" d="M0 15h165M0 45h165M0 75h165"/>
    <polyline points="${leaders.map((leader, count) => `${x(count)},${y(leader)}`).join(' ')}"/>
    <circle cx="${x(at)}" cy="${y(leaders[at] ?? null)}" r="4.5"/>`;

  const turns = leaders.flatMap((leader, count) => {
    if (count > 0 && leader === leaders[count - 1]) return [];
    const outlook = leader === null ? 'a draw' : `${model.nameOf(leader)} wins`;
    return [`${count === 0 ? 'At the start' : `After move ${count}`}, ${outlook}.`];
  });
  return h.div(
    { key: 'graph', className: 'outlook' },
    h.h2('With perfect play'),
    h.div(
      { role: 'img', 'aria-label': turns.join(' ') },
      playerName(model.nameOf(0)),
      h.span('Draw'),
      playerName(model.nameOf(1)),
      svg('plot', '0 0 165 90', shapes),
    ),
  );
}
