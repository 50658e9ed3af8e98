import { h, type VirtualElement } from '@lumino/virtualdom';
import { type ChatMessage, MAX_MESSAGE } from '../../api/online-client';
import type { GameModel } from '../../model/game/game-model';
import type { Workspace } from '../../model/workspace';
import { playerName } from '../base/controls';
import { checkedForm, limitLength, TEXT_INPUT } from '../base/forms';
import { PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, View } from '../base/view';

/** The chat of the current game. */
export class ChatWidget extends View {
  #shownCount = 0;

  constructor(private readonly workspace: Workspace) {
    super('chat', [workspace.changed], { tag: 'section', ariaLabel: 'Chat' });
  }

  protected override onActivateRequest(): void {
    this.focusOn('input');
  }

  protected override onAfterShow(): void {
    this.#shownCount = 0;
    this.update();
  }

  protected override onUpdateRequest(): void {
    super.onUpdateRequest();
    const chat = this.workspace.current?.chat;
    if (!chat || !this.isVisible) return;
    chat.markRead();
    const log = this.node.querySelector('[role="log"]');
    if (chat.messages.length !== this.#shownCount) log?.scrollTo({ top: log.scrollHeight });
    this.#shownCount = chat.messages.length;
  }

  protected render(): Content {
    const model = this.workspace.current;
    const chat = model?.chat;
    if (!chat) return [];
    const send = (form: HTMLFormElement): void => {
      chat.say(form.querySelector('input')?.value ?? '');
      form.reset();
    };
    const oninput = (event: Event): void => limitLength(event, 'A message', MAX_MESSAGE);
    const input = { ...TEXT_INPUT, placeholder: 'Say something', 'aria-label': 'Message', oninput };
    const messages = chat.messages.map((message) => renderMessage(model, message));
    return [
      h.h2('Chat'),
      h.div({ role: 'log', 'aria-label': 'Messages', tabindex: '0' }, messages),
      checkedForm(send, [
        h.input(input),
        h.button({ type: 'submit', className: 'button' }, 'Send'),
      ]),
    ];
  }
}

function renderMessage(model: GameModel, { player, text, isUnsent }: ChatMessage): VirtualElement {
  const className = classes(PLAYER_CLASS[player], { 'is-unsent': isUnsent });
  return h.p({ className }, playerName(model.nameOf(player)), ' ', h.bdi(text));
}
