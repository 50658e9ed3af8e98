import { h, type VirtualElement } from '@lumino/virtualdom';
import { cleanName } from '../api/names';
import type { Pair, Player } from '../engine/board';
import { Game } from '../engine/game';
import type { Level } from '../engine/levels';
import { COMPUTER_NAME } from '../model/local-game';
import { LEVEL_NAMES } from '../model/phrases';
import type { Preferences } from '../model/settings';
import { type App, button, playerName, segmented } from './controls';
import { Dialog } from './dialog';
import { nameField } from './name-field';
import type { Content } from './view';

type Draft = Pick<Preferences, 'names' | 'opponent' | 'level'>;

const OPPONENT_NAMES = { person: 'Two players', computer: 'Computer' };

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

  constructor(private readonly app: App) {
    super('New game');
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
    return [
      h.form(
        { onsubmit: (event) => this.#start(event) },
        segmented('Opponent', OPPONENT_NAMES, opponent, (value) => this.#edit({ opponent: value })),
        this.#renderName(0),
        opponent === 'person' ? this.#renderName(1) : this.#renderLevel(),
        h.p(
          { key: 'sides', className: 'sides' },
          h.span(
            { className: 'phrase', 'aria-live': 'polite' },
            playerName(this.#players[0]),
            ' plays X and starts.',
          ),
          button('link-button', 'Swap', () => this.#swap()),
        ),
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

  #renderLevel(): VirtualElement {
    const { level } = this.#draft;
    return h.div(
      { key: 'level', className: 'field' },
      h.span({ className: 'field-label' }, `Level: ${LEVEL_NOTES[level]}`),
      segmented('Level', LEVEL_NAMES, level, (value) => this.#edit({ level: value })),
    );
  }

  get #players(): Pair<string> {
    const { names, opponent } = this.#draft;
    const second = opponent === 'computer' ? COMPUTER_NAME : cleanName(names[1], 1);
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
    this.update();
  }

  #start(event: Event): void {
    event.preventDefault();
    const { names, opponent, level } = this.#draft;
    this.app.settings.set({ names: [names[0].trim(), names[1].trim()], opponent, level });
    this.close();
    this.app.workspace.start({
      players: this.#players,
      computer: this.#bySide([null, opponent === 'computer' ? level : null]),
      game: Game.start(),
    });
  }
}
