import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { type ChatMessage, MAX_MESSAGE } from '../../api/online-client';
import type { GameModel } from '../../model/game/game-model';
import type { Series } from '../../model/game/series';
import type { Workspace } from '../../model/workspace';
import { CommandId, iconButton } from '../base/commands';
import { playerName } from '../base/controls';
import { checkedForm, limitLength, TEXT_INPUT, valueOf } from '../base/forms';
import { PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, View, view } from '../base/view';

/** The chat of the current game. */
export class ChatWidget extends View {
  #shownCount = 0;
  /** What was typed and not yet sent, in each tab. */
  readonly #drafts = new WeakMap<Series, { readonly key: string; text: string }>();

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
    const series = this.workspace.tabs.at(-1);
    const { model } = series ?? {};
    const chat = model?.chat;
    if (!series || !chat) return [];
    const draft = this.#drafts.get(series) ?? { key: model.id, text: '' };
    this.#drafts.set(series, draft);
    const send = (form: HTMLFormElement): void => {
      chat.say(form.querySelector('input')?.value ?? '');
      draft.text = '';
      for (const field of form.querySelectorAll('input')) field.value = '';
    };
    const oninput = (event: Event): void => {
      limitLength(event, 'A message', MAX_MESSAGE);
      draft.text = valueOf(event);
    };
    const input = { ...TEXT_INPUT, placeholder: 'Say something', 'aria-label': 'Message', oninput };
    const messages = chat.messages.map((message) => renderMessage(model, message));
    return [
      h.header(
        h.h2('Chat'),
        h.span(
          { className: 'call' },
          model.isMyTurn ? 'Your turn' : model.hasOffer ? model.news : '',
        ),
      ),
      h.div({ key: draft.key, role: 'log', 'aria-label': 'Messages', tabindex: '0' }, messages),
      checkedForm(send, [
        h.input({ ...input, key: draft.key, value: draft.text }),
        h.button({ type: 'submit', className: 'button' }, 'Send'),
      ]),
    ];
  }
}

function renderMessage(model: GameModel, { player, text, isUnsent }: ChatMessage): VirtualElement {
  const className = classes(PLAYER_CLASS[player], { 'is-unsent': isUnsent });
  return h.p({ className }, playerName(model.nameOf(player)), ' ', h.bdi(text));
}

/** The latest message, beside the board of a phone. It leads to the chat. */
export function chatBubble(series: Series, commands: CommandRegistry): Widget {
  return view('chat-bubble', [series.changed], () => {
    const { model } = series;
    if (!model.chat) return [];
    const latest = model.chat.messages.at(-1);
    const args = { game: model.id };
    const className = classes('icon-button', { 'has-unread': model.chat.unread > 0 });
    const open = (): void => void commands.execute(CommandId.chat, args);
    return [
      h.div({ 'aria-live': 'polite', onclick: open }, latest ? renderMessage(model, latest) : null),
      iconButton(commands, CommandId.chat, className, { args }),
    ];
  });
}
