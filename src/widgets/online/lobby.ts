import { h, type VirtualElement } from '@lumino/virtualdom';
import { writeLink } from '../../api/links';
import { other } from '../../engine/rules/board';
import type { GameModel, GuestLobby, HostLobby } from '../../model/game/game-model';
import { copyText } from '../base/clipboard';
import { type App, button, playerName } from '../base/controls';
import { nameField } from '../base/name-field';
import { type Content, View } from '../base/view';

/** Takes the board's place until both seats are taken. */
export class LobbyWidget extends View {
  #name: string;
  #isCopied = false;

  constructor(
    private readonly model: GameModel,
    private readonly app: App,
  ) {
    super('lobby', [model]);
    this.#name = app.settings.values.names[0];
  }

  protected override onActivateRequest(): void {
    this.focusOn('input');
  }

  protected render(): Content {
    const { lobby } = this.model;
    if (!lobby) return [];
    return 'join' in lobby ? [this.#renderJoin(lobby)] : this.#renderInvitation(lobby);
  }

  #renderInvitation({ link, lanUrl }: HostLobby): Content {
    const value = writeLink(lanUrl ?? location.href, link);
    const copy = async (): Promise<void> => {
      this.#isCopied = await copyText(value);
      this.update();
    };
    const select = ({ target }: Event): void => (target as HTMLInputElement).select();
    return [
      h.h2('Invite a friend'),
      h.label(
        { className: 'field' },
        h.span({ className: 'field-label' }, 'Invitation link'),
        h.input({ type: 'text', readonly: '', value, onfocus: select }),
      ),
      button('button primary', 'Copy', copy),
      h.p(
        { 'aria-live': 'polite' },
        this.#isCopied ? 'Copied. Now send it.' : 'The first to join plays. Others can watch.',
      ),
      lanUrl === null
        ? h.p(
            { className: 'warning' },
            'Other devices cannot reach this server. To let them, restart it with ',
            h.code('--host 0.0.0.0'),
          )
        : null,
    ];
  }

  #renderJoin({ seat, join }: GuestLobby): VirtualElement {
    const { settings } = this.app;
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      settings.set({ names: [this.#name.trim(), settings.values.names[1]] });
      join(this.#name);
    };
    const host = playerName(this.model.content.players[other(seat)]);
    return h.form(
      { onsubmit },
      h.h2({ className: 'phrase' }, host, ' invites you'),
      nameField({
        label: 'Your name',
        value: this.#name,
        player: seat,
        change: (name) => (this.#name = name),
      }),
      h.button({ type: 'submit', className: 'button primary' }, 'Join game'),
    );
  }
}
