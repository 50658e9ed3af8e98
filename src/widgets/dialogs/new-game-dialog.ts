import { h, type VirtualElement } from '@lumino/virtualdom';
import { cleanName } from '../../api/names';
import type { Pair, Player } from '../../engine/rules/board';
import { Game } from '../../engine/rules/game';
import type { Level } from '../../engine/search/levels';
import { COMPUTER_NAME } from '../../model/game/local-game';
import { LEVEL_NAMES } from '../../model/game/phrases';
import type { Preferences } from '../../model/settings';
import { messageOf } from '../../util/errors';
import { type App, button, playerName, segmented } from '../base/controls';
import { Dialog } from '../base/dialog';
import { nameField } from '../base/name-field';
import type { Content } from '../base/view';

type Draft = Pick<Preferences, 'names' | 'opponent' | 'level'>;

const OFFLINE = { person: 'Two players', computer: 'Computer' };

const LEVEL_NOTES: Record<Level, string> = {
  easy: 'plays at random',
  medium: 'wins and blocks when it can',
  hard: 'strong, but can be beaten',
  perfect: 'never loses',
};

export class NewGameDialog extends Dialog {
  #draft: Draft;
  /** Whether the first field's player is O. */
  #isSwapped = false;
  #isHosting = false;
  #problem = '';

  constructor(private readonly app: App) {
    super('New game', [app.workspace.savedGames]);
    const { names, opponent, level } = app.settings.values;
    this.#draft = { names, opponent, level };
  }

  override open(): void {
    super.open();
    this.focusOn('.field input');
    this.node.querySelector<HTMLInputElement>('.field input')?.select();
  }

  protected renderBody(): Content {
    const { opponent } = this.#draft;
    const { isFullFeatured, savedGames } = this.app.workspace;
    // Offered until the server has shown that it cannot do it, so that the dialog does not jump.
    const canHost = isFullFeatured || !savedGames.games || opponent === 'online';
    const opponents = canHost ? { ...OFFLINE, online: 'Online' } : OFFLINE;
    return [
      h.form(
        { onsubmit: (event) => void this.#start(event) },
        segmented('Opponent', opponents, opponent, (value) => this.#edit({ opponent: value })),
        this.#renderName(0),
        this.#renderOpponent(),
        h.p(
          { key: 'sides', className: 'sides' },
          h.span(
            { className: 'phrase', 'aria-live': 'polite' },
            playerName(this.#players[0]),
            ' plays X and starts.',
          ),
          button('link-button', 'Swap', () => this.#swap()),
        ),
        h.p({ key: 'problem', className: 'problem', role: 'alert' }, this.#problem),
        h.button({ key: 'start', type: 'submit', className: 'button primary' }, 'Start game'),
      ),
    ];
  }

  #renderName(field: Player): VirtualElement {
    return nameField({
      label: `Player ${field + 1}`,
      value: this.#draft.names[field],
      player: this.#bySide<Player>([0, 1])[field],
      change: (name) => {
        const [first, second] = this.#draft.names;
        this.#edit({ names: field === 0 ? [name, second] : [first, name] });
      },
    });
  }

  #renderOpponent(): VirtualElement {
    const { opponent, level } = this.#draft;
    if (opponent === 'person') return this.#renderName(1);
    if (opponent === 'online') {
      const text = 'You get a link to send to a friend, who joins from their own device.';
      return h.p({ key: 'online', className: 'field explanation' }, text);
    }
    return h.div(
      { key: 'level', className: 'field' },
      h.span({ className: 'field-label' }, `Level: ${LEVEL_NOTES[level]}`),
      segmented('Level', LEVEL_NAMES, level, (value) => this.#edit({ level: value })),
    );
  }

  get #players(): Pair<string> {
    const { names, opponent } = this.#draft;
    const second = {
      person: cleanName(names[1], 1),
      computer: COMPUTER_NAME,
      online: 'Your friend',
    }[opponent];
    return this.#bySide([cleanName(names[0], 0), second]);
  }

  /** From the order of the fields to X, then O. */
  #bySide<T>([first, second]: Pair<T>): Pair<T> {
    return this.#isSwapped ? [second, first] : [first, second];
  }

  #swap(): void {
    this.#isSwapped = !this.#isSwapped;
    this.update();
  }

  #edit(changes: Partial<Draft>): void {
    this.#draft = { ...this.#draft, ...changes };
    this.#problem = '';
    this.update();
  }

  async #start(event: Event): Promise<void> {
    event.preventDefault();
    const { names, opponent, level } = this.#draft;
    this.app.settings.set({ names: [names[0].trim(), names[1].trim()], opponent, level });
    if (opponent === 'online') return this.#host(cleanName(names[0], this.#isSwapped ? 1 : 0));
    this.close();
    this.app.workspace.start({
      players: this.#players,
      computer: this.#bySide([null, opponent === 'computer' ? level : null]),
      game: Game.start(),
    });
  }

  async #host(name: string): Promise<void> {
    if (this.#isHosting) return;
    this.#isHosting = true;
    try {
      const model = await this.app.workspace.host(name, this.#isSwapped ? 1 : 0);
      this.close();
      this.app.workspace.activate(model);
    } catch (error) {
      this.#problem = `The game could not be started. ${messageOf(error)}`;
      this.update();
    }
    this.#isHosting = false;
  }
}
