import { h } from '@lumino/virtualdom';
import type { Tab } from '../../model/game/tab';
import type { OnlineGame } from '../../model/online/online-game';
import type { Settings } from '../../model/settings';
import { describeBoard } from '../../words/boards';
import { FORMS } from '../../words/dialogs';
import { LOBBY, UNCONFIRMED } from '../../words/online';
import { boardPicture, playSample } from '../base/boards';
import { button } from '../base/controls';
import { form, nameField } from '../base/forms';
import { type Content, View } from '../base/view';
import { LinkCard } from './link-card';

/** Takes the board's place until both seats are taken. */
export class LobbyWidget extends View {
  #name: string;
  readonly #card = new LinkCard();

  constructor(
    private readonly tab: Tab<OnlineGame>,
    private readonly settings: Settings,
  ) {
    super('lobby', [tab.changed]);
    this.#name = settings.values.names[0];
    this.#card.changed.connect(this.update, this);
    if (tab.model.online.freeSeat !== null) void this.#card.loadEncoder();
  }

  protected override onActivateRequest(): void {
    this.focusOn('input:not([readonly]), .button-row .primary');
  }

  protected render(): Content {
    const { model } = this.tab;
    if (model.lobbyRole === 'host')
      return [
        h.div({ className: 'link-card' }, this.#card.renderForGame(LOBBY.link, model, model.link)),
      ];
    const join = (): void => {
      this.settings.set({ names: [this.#name.trim(), this.settings.values.names[1]] });
      model.join(this.#name);
    };
    const seat = model.online.freeSeat ?? 0;
    const field = nameField(FORMS.yourName, seat, this.#name, (value) => (this.#name = value));
    const { rules } = model.game;
    const { rule } = describeBoard(rules);
    return [
      boardPicture(playSample(rules, -3)),
      h.div(
        { className: 'lobby-form' },
        h.p(rule),
        form(model.unconfirmedRequest ? UNCONFIRMED.join : LOBBY.join, join, [field]),
        button('link-button', LOBBY.watch, () => model.watch(true)),
      ),
    ];
  }
}
