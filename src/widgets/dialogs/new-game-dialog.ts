import { h, type VirtualElement } from '@lumino/virtualdom';
import { cleanName } from '../../api/names';
import type { GameContent } from '../../api/saved-game';
import { other, type Player } from '../../engine/rules/board';
import type { Level } from '../../engine/search/levels';
import { freshState } from '../../model/game/local-game';
import { inSentence, LEVEL_NAMES } from '../../model/game/phrases';
import { setUp } from '../../model/game/setup';
import type { Preferences, Settings } from '../../model/settings';
import type { Workspace } from '../../model/workspace';
import { messageOf } from '../../util/errors';
import { button } from '../base/controls';
import { Dialog } from '../base/dialog';
import { nameField, segmented } from '../base/forms';
import type { Content } from '../base/view';

/** What the form holds. `side` is that of the first field's player. */
type Draft = Pick<Preferences, 'names' | 'opponent' | 'level'> & { readonly side: Player };

const OFFLINE = { person: 'Two players', computer: 'Computer' };

const LEVEL_NOTES: Record<Level, string> = {
  easy: 'plays at random',
  medium: 'wins and blocks when it can',
  hard: 'strong, but can be beaten',
  perfect: 'never loses',
};

export class NewGameDialog extends Dialog {
  #draft: Draft;

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
  ) {
    super('New game', [workspace.savedGames.changed]);
    this.#draft = { ...settings.values, side: 0 };
    if (!workspace.online && this.#draft.opponent === 'online') this.#edit({ opponent: 'person' });
  }

  override open(): void {
    super.open();
    this.focusOn('.field input');
    this.node.querySelector<HTMLInputElement>('.field input')?.select();
  }

  protected renderBody(): Content {
    const { names, opponent, side } = this.#draft;
    const { isFullFeatured, online, savedGames } = this.workspace;
    // Offered until the server has shown that it cannot do it, so that the dialog does not jump.
    const canHost = online && (isFullFeatured || !savedGames.games || opponent === 'online');
    const opponents = canHost ? { ...OFFLINE, online: 'Online' } : OFFLINE;
    const starter = [inSentence(this.#content.players[0]), ' plays X and starts.'];
    const fields = [
      segmented('Opponent', opponents, opponent, (value) => this.#edit({ opponent: value })),
      nameField('Player 1', side, names[0], (name) => this.#edit({ names: [name, names[1]] })),
      this.#renderOpponent(),
      h.p(
        { key: 'sides', className: 'sides' },
        h.span({ 'aria-live': 'polite' }, starter),
        button('link-button', 'Swap', () => this.#edit({ side: other(side) })),
      ),
    ];
    return [this.renderForm('Start game', () => this.#start(), fields)];
  }

  #renderOpponent(): VirtualElement {
    const { names, opponent, level, side } = this.#draft;
    if (opponent === 'person') {
      const rename = (name: string): void => this.#edit({ names: [names[0], name] });
      return nameField('Player 2', other(side), names[1], rename);
    }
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
    const { names, opponent, level, side } = this.#draft;
    const name = opponent === 'online' ? 'Your friend' : cleanName(names[1], 1);
    return setUp(
      { name: cleanName(names[0], 0) },
      opponent === 'computer' ? { level } : { name },
      side,
    );
  }

  #edit(changes: Partial<Draft>): void {
    this.#draft = { ...this.#draft, ...changes };
    if (this.submission?.state.kind === 'failed') this.submission = undefined;
    this.update();
  }

  async #start(): Promise<void> {
    const { workspace } = this;
    const { names, opponent, level, side } = this.#draft;
    this.settings.set({ names: [names[0].trim(), names[1].trim()], opponent, level });
    const saved =
      opponent === 'online' &&
      (await workspace.online?.host(cleanName(names[0], side), side).catch((cause: unknown) => {
        throw new Error(`The game could not be started. ${messageOf(cause)}`, { cause });
      }));
    this.close();
    workspace.activate(
      workspace.add(saved ? { kind: 'online', saved } : freshState(this.#content)),
    );
  }
}
