import { h, type VirtualElement } from '@lumino/virtualdom';
import { Copy } from 'lucide';
import { writeLink } from '../../api/links';
import { other } from '../../engine/rules/board';
import type { Lobby } from '../../model/game/game-model';
import { inSentence } from '../../model/game/phrases';
import type { Series } from '../../model/game/series';
import type { Settings } from '../../model/settings';
import { copyText } from '../base/clipboard';
import { button } from '../base/controls';
import { field, form, nameField } from '../base/forms';
import { icon } from '../base/graphics';
import { type Content, View } from '../base/view';

/** Takes the board's place until both seats are taken. */
export class LobbyWidget extends View {
  #name: string;
  #isCopied = false;

  constructor(
    private readonly series: Series,
    private readonly settings: Settings,
  ) {
    super('lobby', [series.changed]);
    this.#name = settings.values.names[0];
  }

  protected render(): Content {
    const { lobby } = this.series.model;
    this.setHidden(!lobby);
    if (!lobby) return [];
    return lobby.role === 'host' ? this.#renderInvitation(lobby) : [this.#renderJoin(lobby)];
  }

  #renderInvitation({ link, lanUrl }: Lobby & { role: 'host' }): Content {
    const value = writeLink(lanUrl ?? location.href, link);
    const copy = async (): Promise<void> => {
      this.#isCopied = await copyText(value);
      this.update();
    };
    const select = ({ target }: Event): void => (target as HTMLInputElement).select();
    const warning = [
      'Other devices cannot reach this server. To let them, restart it with ',
      h.code('--host 0.0.0.0'),
    ];
    const note = this.#isCopied
      ? 'Copied. Now send it.'
      : 'The first to join plays. Others can watch.';
    return [
      h.h2('Invite a friend'),
      field('Invitation link', h.input({ type: 'text', readonly: '', value, onfocus: select })),
      button('button primary', [icon(Copy), h.span('Copy')], copy),
      h.p({ 'aria-live': 'polite' }, note),
      lanUrl === null ? h.p({ className: 'warning' }, warning) : null,
    ];
  }

  #renderJoin({ seat, join }: Lobby & { role: 'guest' }): VirtualElement {
    const submit = (): void => {
      this.settings.set({ names: [this.#name.trim(), this.settings.values.names[1]] });
      join(this.#name);
    };
    const host = inSentence(this.series.model.content.players[other(seat)]);
    return form('Join game', submit, [
      h.h2(host, ' invites you'),
      nameField('Your name', seat, this.#name, (name) => (this.#name = name)),
    ]);
  }
}
