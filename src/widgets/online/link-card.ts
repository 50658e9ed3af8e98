import { h, type VirtualElement } from '@lumino/virtualdom';
import { Check, Copy, Share } from 'lucide';
import type { encode } from 'uqr';
import { type GameLink, writeLink } from '../../api/links';
import { Model } from '../../model/base/model';
import type { GameModel } from '../../model/game/game-model';
import { copyText } from '../base/clipboard';
import { button } from '../base/controls';
import { icon, svg } from '../base/graphics';
import type { Content } from '../base/view';

/** A link to pass on: as a QR code, as text, and by Share and Copy. */
export class LinkCard extends Model {
  #isCopied = false;
  #encode: typeof encode | undefined;

  render(label: string, link: string): Content {
    const select = ({ target }: Event): void => (target as HTMLInputElement).select();
    const copy = async (): Promise<void> => {
      this.#isCopied = await copyText(link);
      this.announce();
    };
    const share = (): unknown => navigator.share({ url: link }).catch(() => undefined); // Canceled.
    const copyFace = [
      icon(this.#isCopied ? Check : Copy),
      h.span(this.#isCopied ? 'Copied' : 'Copy link'),
    ];
    return [
      h.div(
        { className: 'qr', role: 'img', 'aria-label': 'QR code of the link' },
        this.#code(link),
      ),
      h.input({ type: 'text', readonly: '', value: link, 'aria-label': label, onclick: select }),
      h.div(
        { className: 'choices' },
        'share' in navigator ? button('button', [icon(Share), h.span('Share')], share) : null,
        button('button primary', copyFace, copy, { 'aria-live': 'polite' }),
      ),
    ];
  }

  /** The encoder is no part of the first load. Without it, the link can still be copied. */
  #code(link: string): VirtualElement | null {
    if (!this.#encode) {
      void import('uqr').then(
        (module) => {
          this.#encode = module.encode;
          this.announce();
        },
        () => undefined,
      );
      return null;
    }
    const { data, size } = this.#encode(link, { border: 3 });
    const dots = data.flatMap((row, y) =>
      row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')),
    );
    return svg('code', `0 0 ${size} ${size}`, `<path d="${dots.join('')}"/>`);
  }
}

/** A link with the address at which other devices find the server. */
export function addressOf({ state }: GameModel, link: GameLink): string {
  return writeLink((state.kind === 'online' && state.saved.online.lanUrl) || location.href, link);
}

export function unreachableWarning(): VirtualElement {
  return h.p(
    { key: 'warning', className: 'warning' },
    'Other devices cannot reach this server. To let them, restart it with --host\u00a00.0.0.0.',
  );
}
