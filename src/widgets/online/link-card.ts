import { h, type VirtualElement } from '@lumino/virtualdom';
import { Check, Copy, Share } from 'lucide';
import type { encode } from 'uqr';
import { type GameLink, writeLink } from '../../api/links';
import { Model } from '../../model/base/model';
import type { GameModel } from '../../model/game/game-model';
import { LINKS } from '../../words/online';
import { copyText } from '../base/clipboard';
import { button } from '../base/controls';
import { icon, svg } from '../base/graphics';
import type { Content } from '../base/view';

/** A link to pass on: as a QR code, as text, and by Share and Copy. */
export class LinkCard extends Model {
  #isCopied = false;
  #encode: typeof encode | undefined;

  /** The encoder is no part of the first load. Without it, the link can still be copied. */
  async loadEncoder(): Promise<void> {
    this.#encode ??= (await import('uqr').catch(() => undefined))?.encode;
    this.announce();
  }

  renderForGame(label: string, model: GameModel, link: GameLink): Content {
    const address = writeLink(findSharedPage(model), link);
    return this.render(label, address, model.online?.lanUrl === null);
  }

  render(label: string, link: string, isUnreachable: boolean): Content {
    const select = ({ target }: Event): void => (target as HTMLInputElement).select();
    const copy = async (): Promise<void> => {
      this.#isCopied = await copyText(link);
      this.announce();
    };
    const share = (): unknown => navigator.share({ url: link }).catch(() => undefined); // Canceled.
    const copyFace = [
      icon(this.#isCopied ? Check : Copy),
      h.span(this.#isCopied ? LINKS.copied : LINKS.copy),
    ];
    return [
      h.div({ className: 'link-qr', role: 'img', 'aria-label': LINKS.code }, this.#code(link)),
      h.input({ type: 'text', readonly: '', value: link, 'aria-label': label, onclick: select }),
      h.div(
        { className: 'button-row' },
        'share' in navigator ? button('button', [icon(Share), h.span(LINKS.share)], share) : null,
        button('button primary', copyFace, copy, { 'aria-live': 'polite' }),
      ),
      isUnreachable ? unreachableWarning() : null,
    ];
  }

  #code(link: string): VirtualElement | null {
    if (!this.#encode) return null;
    const { data, size } = this.#encode(link, { border: 3 });
    const dots = data.flatMap((row, y) =>
      row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')),
    );
    return svg('link-code', `0 0 ${size} ${size}`, `<path d="${dots.join('')}"/>`);
  }
}

/** The address at which other devices find the app. */
export function findSharedPage({ online }: GameModel): string {
  return online?.lanUrl ?? location.href;
}

export function unreachableWarning(): VirtualElement {
  return h.p({ key: 'warning', className: 'link-warning' }, LINKS.unreachable);
}
