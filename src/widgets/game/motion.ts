/** The motion that answers a moment. What follows from a state, such as a mark, is in the styles. */

import { h, VirtualDOM } from '@lumino/virtualdom';
import { other, type Player } from '../../engine/rules/board';
import type { Moment } from '../../model/game/moments';
import { Geometry } from '../base/geometry';
import { mark, PLAYER_CLASS } from '../base/graphics';

const EASE_OUT = 'cubic-bezier(0.2, 0.7, 0.3, 1)';
const CONFETTI = 44;

/** `node` is a game's panel, already drawn as it is after the moment. */
export function animateMoment(node: HTMLElement, { kind, model, square }: Moment): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  const squares = [...node.querySelectorAll('.square')];
  if (kind === 'refusal' && square !== undefined) {
    squares[square]?.animate({ translate: ['0', '-2%', '2%', '-1%', '0'] }, 220);
  }
  if (kind === 'round' && !new Geometry(model.game.rules).isTiled) {
    node.querySelector('.board')?.animate({ opacity: [0, 1] }, 240);
  } else if (kind === 'round') {
    for (const [at, each] of squares.entries()) {
      const { size } = model.game.rules;
      const delay = (105 / size) * ((at % size) + Math.floor(at / size));
      const timing = { duration: 240, delay, easing: EASE_OUT, fill: 'backwards' } as const;
      each.animate({ opacity: [0, 1], scale: [0.88, 1] }, timing);
    }
  }
  if (kind !== 'end') return;
  const { winner, reason } = model.outcome;
  const rise = { translate: ['0 60%', '0'], opacity: [0, 1] };
  const timing = { duration: 300, easing: EASE_OUT, fill: 'backwards' } as const;
  node
    .querySelector(winner === null ? '.scoreboard-draws strong' : '.is-winner > strong')
    ?.animate(rise, { ...timing, delay: 350 });
  if (winner === null || model.you === other(winner)) return;
  node.querySelector('.game-headline')?.animate({ scale: [0.85, 1.06, 1] }, timing);
  if (!reason) dropConfetti(node, winner);
}

/** It falls behind the board and on either side of it, and so covers nothing. */
function dropConfetti(node: HTMLElement, winner: Player): void {
  const layer = document.createElement('div');
  layer.className = `confetti ${PLAYER_CLASS[winner]}`;
  const pieces = Array.from({ length: CONFETTI }, (_, at) => (at % 3 ? h.i() : mark(winner)));
  VirtualDOM.render(pieces, layer);
  node.prepend(layer);

  const { clientWidth: width, clientHeight: height } = node;
  const edge = (node.querySelector('.board')?.clientWidth ?? 0) / 2;
  const between = (least: number, most: number): number => least + Math.random() * (most - least);
  const falls = [...layer.children].map((piece, at) => {
    const side = at % 2 ? 1 : -1;
    const reach = between(Math.min(edge + 16, width * 0.42), Math.min(width / 2, edge * 2));
    const peak = between(0.04, 0.45) * height;
    const turn = between(-400, 400);
    const place = (x: number, y: number, share: number): string =>
      `translate(${side * x}px, ${y}px) rotate(${turn * share}deg)`;
    const frames = [
      { transform: place(edge * 0.6, height * 0.5, 0), opacity: 1, easing: EASE_OUT },
      { transform: place(reach * 0.92, peak, 0.4), opacity: 1, offset: 0.3, easing: 'ease-in' },
      { transform: place(reach, peak + height * between(0.25, 0.5), 1), opacity: 0 },
    ];
    return piece.animate(frames, { duration: between(1100, 1700), delay: between(200, 380) })
      .finished;
  });
  void Promise.allSettled(falls).then(() => layer.remove());
}
