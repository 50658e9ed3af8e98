import { h, type VirtualElement } from '@lumino/virtualdom';
import { cleanName } from '../../api/names';
import type { GameContent } from '../../api/store';
import { other, type Player } from '../../engine/rules/board';
import type { Level } from '../../engine/search/levels';
import { LEVEL_NAMES } from '../../model/game/phrases';
import { setUp } from '../../model/game/setup';
import type { OnlineGames } from '../../model/online/online-games';
import type { Preferences, Settings } from '../../model/settings';
import type { Workspace } from '../../model/workspace';
import { messageOf } from '../../util/errors';
import { button, playerName, segmented } from '../base/controls';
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
  /** The side of the first field's player. */
  #side: Player = 0;
  #isHosting = false;
  #problem = '';

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
  ) {
    super('New game', [workspace.savedGames.changed]);
    const { names, opponent, level } = settings.values;
    this.#draft = {
      names,
      level,
      opponent: opponent === 'online' && !workspace.online ? 'person' : opponent,
    };
  }

  override open(): void {
    super.open();
    this.focusOn('.field input');
    this.node.querySelector<HTMLInputElement>('.field input')?.select();
  }

  protected renderBody(): Content {
    const { opponent } = this.#draft;
    const { isFullFeatured, online, savedGames } = this.workspace;
    // Offered until the server has shown that it cannot do it, so that the dialog does not jump.
    const canHost = online && (isFullFeatured || !savedGames.games || opponent === 'online');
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
            playerName(this.#content.players[0]),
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
      player: field === 0 ? this.#side : other(this.#side),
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

  get #content(): GameContent {
    const { names, opponent, level } = this.#draft;
    const opponents = {
      person: { name: cleanName(names[1], 1) },
      computer: { level },
      online: { name: 'Your friend' },
    };
    return setUp({ name: cleanName(names[0], 0) }, opponents[opponent], this.#side);
  }

  #swap(): void {
    this.#side = other(this.#side);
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
    this.settings.set({ names: [names[0].trim(), names[1].trim()], opponent, level });
    const { online } = this.workspace;
    if (online && opponent === 'online') return this.#host(online, cleanName(names[0], this.#side));
    this.close();
    this.workspace.start(this.#content);
  }

  async #host(online: OnlineGames, name: string): Promise<void> {
    if (this.#isHosting) return;
    this.#isHosting = true;
    try {
      const saved = await online.host(name, this.#side);
      this.close();
      this.workspace.activate(this.workspace.add({ kind: 'online', saved }));
    } catch (error) {
      this.#problem = `The game could not be started. ${messageOf(error)}`;
      this.update();
    }
    this.#isHosting = false;
  }
}
