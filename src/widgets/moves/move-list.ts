import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { GameModel } from '../../model/game/game-model';
import type { Tab } from '../../model/game/tab';
import type { Workspace } from '../../model/workspace';
import { TABLE } from '../../words/game';
import { stepInList } from '../base/controls';
import { type Content, View } from '../base/view';
import { step, stepper } from './steps';

/** What a plugin adds to the list: beside its heading, above the moves, and below them. */
export type MoveListExtra = (tab: Tab | undefined) => Partial<Record<Place, VirtualElement | null>>;
type Place = 'heading' | 'above' | 'below';

/** The moves of the current game. */
export class MoveList extends View {
  readonly extras: MoveListExtra[] = [];
  #revealed: { current?: Element | null; parts?: number } = {};

  constructor(
    private readonly workspace: Workspace,
    private readonly commands: CommandRegistry,
  ) {
    const node = { tag: 'section', ariaLabel: TABLE.moves, tabIndex: -1 } as const;
    super('moves', [commands.commandChanged], node);
  }

  protected override onActivateRequest(): void {
    this.node.focus();
    this.focusOn('.move-step[tabindex="0"]');
  }

  /** The current move is brought into view when it changes, or when an extra takes room from it. */
  protected override draw(): void {
    super.draw();
    const parts = this.node.childElementCount;
    const current = this.node.querySelector('[aria-current="true"]');
    const hasMoved = current !== this.#revealed.current || parts !== this.#revealed.parts;
    if (hasMoved) requestAnimationFrame(() => current?.scrollIntoView({ block: 'nearest' }));
    this.#revealed = { current, parts };
  }

  protected render(): Content {
    const { commands } = this;
    const tab = this.workspace.current;
    const extras = this.extras.map((extra) => extra(tab));
    const place = (name: Place): Content => extras.map((extra) => extra[name] ?? null);
    const heading = h.header(h.h2(TABLE.moves), place('heading'));
    if (!tab) return [heading];
    const { moves, rules } = tab.model.game;
    const attrs = {
      key: 'list',
      className: rules.hasNamedSquares ? '' : 'is-paired',
      onkeydown: (event: KeyboardEvent) => this.#onKeyDown(event, tab.model),
    };
    const steps = moves.map((_, index) => h.li(step(tab, index, commands)));
    const empty = h.p({ key: 'empty', className: 'moves-placeholder' }, TABLE.noMoves);
    const list = moves.length > 0 ? h.ol(attrs, steps) : empty;
    const body = h.div({ key: 'body', className: 'moves-body' }, list, place('below'));
    return [heading, ...place('above'), body, moves.length > 0 ? stepper(commands) : null];
  }

  #onKeyDown(event: KeyboardEvent, { shown, game }: GameModel): void {
    const key = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown' }[event.key];
    const count = stepInList(event, shown.moves.length, game.moves.length, key);
    if (count === null) return;
    void this.commands.execute('moves:view', { count });
    this.focusOn('.move-step[tabindex="0"]');
  }
}
