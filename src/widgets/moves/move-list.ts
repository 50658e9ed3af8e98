import { h, type VirtualElement } from '@lumino/virtualdom';
import { GraduationCap } from 'lucide';
import type { GameModel } from '../../model/game/game-model';
import { commandButton, CommandId } from '../base/commands';
import { stepInList } from '../base/controls';
import { icon } from '../base/graphics';
import { type Content, View } from '../base/view';
import type { GameContext } from '../game/context';
import { outlookCard } from './outlook-card';
import { step, stepper } from './steps';

/** The moves of the current game, with grades and a graph when the coach is on or in a review. */
export class MoveList extends View {
  #revealed: { current?: Element | null; card?: Element | null } = {};

  constructor(private readonly context: GameContext) {
    const node = { tag: 'section', ariaLabel: 'Moves', tabIndex: -1 } as const;
    super('moves', [context.commands.commandChanged], node);
  }

  protected override onActivateRequest(): void {
    this.node.focus();
    this.focusOn('.step[tabindex="0"]');
  }

  protected override onUpdateRequest(): void {
    super.onUpdateRequest();
    const card = this.node.querySelector('.outlook-card');
    const current = this.node.querySelector('[aria-current="true"]');
    const hasMoved = current !== this.#revealed.current || card !== this.#revealed.card;
    if (hasMoved) requestAnimationFrame(() => current?.scrollIntoView({ block: 'nearest' }));
    this.#revealed = { current, card };
  }

  protected render(): Content {
    const { context } = this;
    const model = context.workspace.current;
    const heading = h.header(h.h2('Moves'), context.coach && coachSwitch(context));
    if (!model) return [heading];
    const report = context.coach?.reportFor(model);
    const steps = model.game.moves.map((_, index) => h.li(step(context, model, index)));
    const body = [
      steps.length > 0
        ? h.ol(
            {
              key: 'list',
              className: model.rules.size > 3 ? 'is-paired' : '',
              onkeydown: (event) => this.#onKeyDown(event, model),
            },
            steps,
          )
        : h.p({ key: 'empty', className: 'placeholder' }, 'Moves will appear here as you play.'),
      report ? null : coachTip(context, model),
    ];
    return [
      heading,
      report ? outlookCard(context, model, report) : null,
      h.div({ key: 'body', className: 'body' }, body),
      steps.length > 0 ? stepper(context) : null,
    ];
  }

  #onKeyDown(event: KeyboardEvent, model: GameModel): void {
    const key = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown' }[event.key];
    const count = stepInList(event, model.shownCount, model.game.moves.length, key);
    if (count === null) return;
    void this.context.commands.execute(CommandId.viewMove, { count });
    this.focusOn('.step[tabindex="0"]');
  }
}

function coachSwitch({ commands }: GameContext): VirtualElement {
  return commandButton(commands, CommandId.toggleCoach, 'switch', {
    text: 'Coach',
    title: 'Shows who wins with best play',
    role: 'switch',
    repeats: true,
    'aria-checked': String(commands.isToggled(CommandId.toggleCoach)),
  });
}

/** What the coach could say of a game, while it has not been asked. */
function coachTip({ commands, coach }: GameContext, model: GameModel): VirtualElement | null {
  if (!coach) return null;
  if (!model.allowsCoach && commands.isToggled(CommandId.toggleCoach)) {
    return h.p(
      { key: 'later', className: 'placeholder' },
      'The coach waits until the game is over.',
    );
  }
  if (!commands.isEnabled(CommandId.review)) return null;
  const [title, text] =
    model.game.winner !== null &&
    model.rules.size === 3 &&
    model.game.after(0).board.every((cell) => cell === null)
      ? ['One move decided it', 'Review shows which, and why.']
      : ['Was there a better move?', 'The coach can tell you.'];
  const words = h.span(h.strong(title), h.span(text));
  return commandButton(commands, CommandId.review, 'tip', {
    key: 'tip',
    text: [icon(GraduationCap), words],
  });
}
