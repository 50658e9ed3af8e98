import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { ArrowLeftRight, Bot, Link, Users } from 'lucide';
import { cleanName } from '../../api/names';
import type { GameContent } from '../../api/saved-game';
import { other, type Player } from '../../engine/rules/board';
import { startGame } from '../../engine/rules/game';
import { getRules, isClassic, NAMED_VARIANTS } from '../../engine/rules/variants';
import { Task } from '../../model/base/task';
import { setUp } from '../../model/game/setup';
import type { OnlineGames } from '../../model/online/online-games';
import { deleteNow } from '../../model/saving/deletion';
import type { Preferences, Settings } from '../../model/settings';
import type { Workspace } from '../../model/workspace';
import { describeError } from '../../util/errors';
import { describeBoard } from '../../words/boards';
import { COMMANDS } from '../../words/commands';
import { FORMS, NEW_GAME } from '../../words/dialogs';
import { APP_NAME } from '../../words/game';
import { REFUSED } from '../../words/online';
import { boardPicture } from '../base/boards';
import { button } from '../base/controls';
import { Dialog } from '../base/dialog';
import { fieldLabel, nameField, segmented } from '../base/forms';
import { icon, mark } from '../base/graphics';
import type { Content } from '../base/view';
import { Demo } from '../game/demo';
import { unreachableWarning } from '../online/link-card';
import { boardField } from './board-field';
import { latestGames } from './latest-games';
import { levelField } from './level-field';

/** What the form holds. `side` is that of the first field's player. */
type Draft = Pick<Preferences, 'names' | 'opponent' | 'level' | 'variant'> & {
  readonly side: Player;
};

const ICONS = { person: Users, computer: Bot, online: Link };

/** While no game is open, it keeps the saved games in sight: beside it, or if it is modal, in it. */
export class NewGameDialog extends Dialog {
  #draft: Draft;
  /** What a screen reader is told after a swap. */
  #swapped = '';
  #demo: Demo;
  #isOtherSize: boolean;
  /** Whether other devices can reach the server. It is asked once Online is chosen. */
  #reachability: Task<boolean> | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly commands: CommandRegistry,
    private readonly settings: Settings,
    private readonly online: OnlineGames | null,
    private readonly opensTab: boolean,
  ) {
    super(COMMANDS['play:new-game'].label, [workspace.savedGames.changed]);
    this.addClass('new-game');
    this.#demo = this.#startDemo(settings.values.variant);
    this.#isOtherSize = !NAMED_VARIANTS.includes(this.#demo.rules);
    this.disposed.connect(() => this.#demo.dispose());
    this.#draft = { ...settings.values, side: 0 };
    if (!online && this.#draft.opponent === 'online') this.#edit({ opponent: 'person' });
    workspace.savedGames.changed.connect(this.#checkReachability, this);
    this.#checkReachability();
    if (!workspace.current) workspace.currentChanged.connect(this.close, this);
  }

  protected renderBody(): Content {
    const { opponent, level, side } = this.#draft;
    const { isFullFeatured, savedGames } = this.workspace;
    const { rules } = this.#demo;
    const saved = this.workspace.current ? [] : (savedGames.games ?? []);
    const said = this.#swapped || (saved.length > 0 ? NEW_GAME.hasSaved : '');
    // Offered until the server has shown that it cannot do it, so that the dialog does not jump.
    const isUnknown = !savedGames.games || savedGames.isOffline;
    const canHost = this.online && (isFullFeatured || isUnknown || opponent === 'online');
    const { person, computer } = NEW_GAME.opponents;
    const opponents = canHost ? NEW_GAME.opponents : { person, computer };
    const swap = { key: 'swap', 'aria-label': NEW_GAME.swap, title: NEW_GAME.swapTip };
    const fields = [
      segmented(
        NEW_GAME.opponent,
        opponents,
        opponent,
        (value) => this.#edit({ opponent: value }),
        ICONS,
      ),
      this.#renderName(0, side),
      this.#renderOpponent(),
      button('icon-button new-game-swap', icon(ArrowLeftRight), () => this.#swap(), swap),
      boardField(rules, this.#isOtherSize, (variant, isOtherSize) =>
        this.#chooseBoard(variant, isOtherSize),
      ),
      opponent === 'computer'
        ? levelField(level, rules, (value) => this.#edit({ level: value }))
        : h.div(
            { key: 'about', className: 'new-game-about is-wide', 'aria-live': 'polite' },
            this.#explain(opponent),
          ),
      h.p({ key: 'said', className: 'visually-hidden', 'aria-live': 'polite' }, said),
    ];
    const showAll = (): void => {
      this.close();
      void this.commands.execute('saved-games:show');
    };
    return [
      this.renderForm(NEW_GAME.start, (signal) => this.#start(signal), fields),
      this.isModal && saved.length > 0
        ? latestGames(this.workspace.savedGames, this.commands, showAll)
        : this.#renderShowcase(),
    ];
  }

  #renderShowcase(): VirtualElement {
    const { rules, game } = this.#demo;
    const { name, rule } = describeBoard(rules);
    const title = this.#isOtherSize ? `${rules.size} × ${rules.size}` : name;
    const words = isClassic(rules)
      ? [h.strong(APP_NAME), h.p(NEW_GAME.takeTurns(rule))]
      : [h.strong(title), h.p(rule)];
    return h.div({ className: 'new-game-showcase' }, boardPicture(game), words);
  }

  #startDemo(variant: string): Demo {
    const demo = new Demo(getRules(variant));
    demo.changed.connect(this.update, this);
    return demo;
  }

  #chooseBoard(variant: string, isOtherSize: boolean): void {
    this.#demo.dispose();
    this.#demo = this.#startDemo(variant);
    this.#isOtherSize = isOtherSize;
    this.#edit({ variant });
  }

  #renderOpponent(): VirtualElement {
    const { opponent, side } = this.#draft;
    if (opponent === 'person') return this.#renderName(1, other(side));
    return h.div(
      { key: 'opponent', className: 'field' },
      fieldLabel(caption(NEW_GAME.opponent, other(side))),
      mark(other(side)),
      h.p(
        { className: 'field-fixed' },
        opponent === 'online' ? NEW_GAME.friend : NEW_GAME.opponents.computer,
      ),
    );
  }

  #explain(opponent: 'person' | 'online'): VirtualElement {
    const reach = this.#reachability?.state;
    const isUnreachable = opponent === 'online' && reach?.kind === 'done' && !reach.result;
    return isUnreachable ? unreachableWarning() : h.p(NEW_GAME[opponent]);
  }

  #checkReachability(): void {
    const { online } = this;
    if (this.#draft.opponent !== 'online' || !online || !this.workspace.isFullFeatured) return;
    this.#reachability ??= new Task(() => online.client.isReachable());
    this.#reachability.changed.connect(this.update, this);
  }

  #renderName(index: 0 | 1, side: Player): VirtualElement {
    const label = FORMS.player(index + 1);
    const rename = (name: string): void =>
      this.#edit({ names: this.#draft.names.with(index, name) as [string, string] });
    return nameField(label, side, this.#draft.names[index], rename, caption(label, side));
  }

  #swap(): void {
    this.#edit({ side: other(this.#draft.side) });
    this.#swapped = NEW_GAME.swapped[this.#draft.side];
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
    this.#checkReachability();
    this.update();
  }

  async #start(signal: AbortSignal): Promise<void> {
    const { workspace } = this;
    const { names, opponent, level, side, variant } = this.#draft;
    this.settings.set({ names: [names[0].trim(), names[1].trim()], opponent, level, variant });
    const saved =
      opponent === 'online' &&
      (await this.online?.host(cleanName(names[0], side), side, variant).catch((cause: unknown) => {
        throw new Error(`${REFUSED.start} ${describeError(cause)}`, { cause });
      }));
    this.close();
    if (saved && signal.aborted) deleteNow(workspace, saved);
    else if (saved) workspace.activate(workspace.addSaved(saved));
    else if (this.opensTab) workspace.start(this.#content);
    else workspace.startInPlace(this.#content);
  }
}

function caption(label: string, side: Player): string {
  return side === 0 ? NEW_GAME.starts(label) : label;
}
