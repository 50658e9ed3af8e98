import { h, type VirtualElement } from '@lumino/virtualdom';
import { ArrowLeftRight, Bot, Link, Users } from 'lucide';
import { cleanName } from '../../api/names';
import type { GameContent } from '../../api/saved-game';
import { other, type Player } from '../../engine/rules/board';
import { startGame } from '../../engine/rules/game';
import { getRules, isClassic, NAMED_VARIANTS } from '../../engine/rules/variants';
import { Task } from '../../model/base/task';
import { setUp } from '../../model/game/setup';
import type { Preferences, Settings } from '../../model/settings';
import type { Workspace } from '../../model/workspace';
import { messageOf } from '../../util/errors';
import { describeBoard } from '../../words/boards';
import { boardPicture } from '../base/boards';
import { button } from '../base/controls';
import { Dialog } from '../base/dialog';
import { fieldLabel, nameField, segmented } from '../base/forms';
import { icon, mark } from '../base/graphics';
import type { Content } from '../base/view';
import { Demo } from '../game/demo';
import { unreachableWarning } from '../online/link-card';
import { boardField } from './board-field';
import { levelField } from './level-field';

/** What the form holds. `side` is that of the first field's player. */
type Draft = Pick<Preferences, 'names' | 'opponent' | 'level' | 'variant'> & {
  readonly side: Player;
};

const OFFLINE = { person: 'Two players', computer: 'Computer' };

const ICONS = { person: Users, computer: Bot, online: Link };

const EXPLANATIONS = {
  person: 'Two people take turns at this screen. A finished game saves itself.',
  online: 'You get a link to send to a friend, who joins from their own device.',
};

export class NewGameDialog extends Dialog {
  #draft: Draft;
  /** What a screen reader is told after a swap. */
  #swapped = '';
  #demo: Demo;
  #isOtherSize: boolean;
  /** Whether other devices can reach the server. It is asked once Online is chosen. */
  #reach: Task<boolean> | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    private readonly opensTab: boolean,
  ) {
    super('New game', [workspace.savedGames.changed]);
    this.addClass('new-game');
    this.#demo = this.#demoOf(settings.values.variant);
    this.#isOtherSize = !NAMED_VARIANTS.includes(this.#demo.rules);
    this.disposed.connect(() => this.#demo.dispose());
    this.#draft = { ...settings.values, side: 0 };
    if (!workspace.online && this.#draft.opponent === 'online') this.#edit({ opponent: 'person' });
  }

  protected renderBody(): Content {
    const { names, opponent, level, side } = this.#draft;
    const { isFullFeatured, online, savedGames } = this.workspace;
    const { rules, game } = this.#demo;
    // Offered until the server has shown that it cannot do it, so that the dialog does not jump.
    const canHost = online && (isFullFeatured || !savedGames.games || opponent === 'online');
    const opponents = canHost ? { ...OFFLINE, online: 'Online' } : OFFLINE;
    const swap = { key: 'swap', 'aria-label': 'Swap', title: 'Swap who plays X and starts' };
    const rename = (name: string): void => this.#edit({ names: [name, names[1]] });
    const fields = [
      segmented('Opponent', opponents, opponent, (value) => this.#edit({ opponent: value }), ICONS),
      nameField('Player 1', side, names[0], rename, this.#caption('Player 1', side)),
      this.#renderOpponent(),
      button('icon-button swap', icon(ArrowLeftRight), () => this.#swap(), swap),
      boardField(rules, this.#isOtherSize, (variant, isOtherSize) =>
        this.#chooseBoard(variant, isOtherSize),
      ),
      opponent === 'computer'
        ? levelField(level, rules, (value) => this.#edit({ level: value }))
        : h.div(
            { key: 'about', className: 'explanation wide', 'aria-live': 'polite' },
            this.#explain(opponent),
          ),
      h.p({ key: 'said', className: 'visually-hidden', 'aria-live': 'polite' }, this.#swapped),
    ];
    const name = this.#isOtherSize ? `${rules.size} × ${rules.size}` : describeBoard(rules).name;
    const title = isClassic(rules) ? 'Tic-tac-toe' : name;
    const showcase = h.div(
      { className: 'showcase' },
      boardPicture(game),
      h.strong(title),
      h.p(
        isClassic(rules) ? `Take turns. ${describeBoard(rules).rule}` : describeBoard(rules).rule,
      ),
    );
    return [showcase, this.renderForm('Start game', () => this.#start(), fields)];
  }

  #demoOf(variant: string): Demo {
    const demo = new Demo(getRules(variant));
    demo.changed.connect(this.update, this);
    return demo;
  }

  #chooseBoard(variant: string, isOtherSize: boolean): void {
    this.#demo.dispose();
    this.#demo = this.#demoOf(variant);
    this.#isOtherSize = isOtherSize;
    this.#edit({ variant });
  }

  #renderOpponent(): VirtualElement {
    const { names, opponent, side } = this.#draft;
    if (opponent === 'person') {
      const rename = (name: string): void => this.#edit({ names: [names[0], name] });
      return nameField(
        'Player 2',
        other(side),
        names[1],
        rename,
        this.#caption('Player 2', other(side)),
      );
    }
    return h.div(
      { key: 'opponent', className: 'field' },
      fieldLabel(this.#caption('Opponent', other(side))),
      mark(other(side)),
      h.p({ className: 'fixed' }, opponent === 'online' ? 'Your friend' : 'Computer'),
    );
  }

  #explain(opponent: keyof typeof EXPLANATIONS): VirtualElement {
    const { online, isFullFeatured } = this.workspace;
    if (opponent === 'online' && online && isFullFeatured) {
      this.#reach ??= new Task(() => online.client.isReachable());
      this.#reach.changed.connect(this.update, this);
      const { state } = this.#reach;
      if (state.kind === 'done' && !state.result) return unreachableWarning();
    }
    return h.p(EXPLANATIONS[opponent]);
  }

  #caption(label: string, side: Player): string {
    return side === 0 ? `${label} · starts` : label;
  }

  #swap(): void {
    this.#edit({ side: other(this.#draft.side) });
    this.#swapped = this.#draft.side === 0 ? 'Player 1 starts.' : 'The opponent starts.';
  }

  get #content(): GameContent {
    const { names, opponent, level, side } = this.#draft;
    const name = cleanName(names[1], 1);
    return setUp(
      { name: cleanName(names[0], 0) },
      opponent === 'computer' ? { level } : { name },
      side,
      startGame(this.#draft.variant),
    );
  }

  #edit(changes: Partial<Draft>): void {
    this.#draft = { ...this.#draft, ...changes };
    if (this.submission?.state.kind === 'failed') this.submission = undefined;
    this.update();
  }

  async #start(): Promise<void> {
    const { workspace } = this;
    const { names, opponent, level, side, variant } = this.#draft;
    this.settings.set({ names: [names[0].trim(), names[1].trim()], opponent, level, variant });
    const saved =
      opponent === 'online' &&
      (await workspace.online
        ?.host(cleanName(names[0], side), side, variant)
        .catch((cause: unknown) => {
          throw new Error(`The game could not be started. ${messageOf(cause)}`, { cause });
        }));
    this.close();
    if (saved) workspace.activate(workspace.add({ kind: 'online', saved }));
    else if (this.opensTab) workspace.start(this.#content);
    else workspace.startInPlace(this.#content);
  }
}
