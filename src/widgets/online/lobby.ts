import { h } from '@lumino/virtualdom';
import type { Lobby } from '../../model/game/game-model';
import type { Series } from '../../model/game/series';
import type { Settings } from '../../model/settings';
import { describeBoard } from '../../words/boards';
import { boardPicture } from '../base/boards';
import { button } from '../base/controls';
import { form, nameField } from '../base/forms';
import { type Content, View } from '../base/view';
import { addressOf, LinkCard, unreachableWarning } from './link-card';

/** Takes the board's place until both seats are taken. */
export class LobbyWidget extends View {
  #name: string;
  readonly #card = new LinkCard();

  constructor(
    private readonly series: Series,
    private readonly settings: Settings,
  ) {
    super('lobby', [series.changed]);
    this.#name = settings.values.names[0];
    this.#card.changed.connect(this.update, this);
  }

  protected override onActivateRequest(): void {
    this.focusOn('input:not([readonly]), .choices .primary');
  }

  protected render(): Content {
    const { model } = this.series;
    const { lobby, state } = model;
    this.setHidden(!lobby);
    if (!lobby) return [];
    if (lobby.role === 'guest') return this.#renderJoin(lobby);
    const isUnreachable = state.kind === 'online' && state.saved.online.lanUrl === null;
    const link = this.#card.render('Invitation link', addressOf(model, model.link));
    return [h.div({ className: 'link-card' }, link, isUnreachable ? unreachableWarning() : null)];
  }

  #renderJoin({ seat, join, watch }: Lobby & { role: 'guest' }): Content {
    const submit = (): void => {
      this.settings.set({ names: [this.#name.trim(), this.settings.values.names[1]] });
      join(this.#name);
    };
    const { game, rules } = this.series.model;
    return [
      boardPicture(game),
      h.p({ className: 'rule' }, describeBoard(rules).rule),
      form('Join game', submit, [
        nameField('Your name', seat, this.#name, (name) => (this.#name = name)),
      ]),
      button('link-button', 'Just watch', watch),
    ];
  }
}
