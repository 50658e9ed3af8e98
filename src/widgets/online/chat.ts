import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { type ChatMessage, MAX_MESSAGE } from '../../api/online-client';
import type { GameModel } from '../../model/game/game-model';
import { describeOffer } from '../../model/game/moments';
import type { Tab } from '../../model/game/tab';
import { OnlineGame } from '../../model/online/online-game';
import type { Workspace } from '../../model/workspace';
import { HEADLINES } from '../../words/game';
import { CHAT } from '../../words/online';
import { iconButton } from '../base/commands';
import { playerName } from '../base/controls';
import { checkedForm, limitLength, readValue, TEXT_INPUT } from '../base/forms';
import { PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, View, view } from '../base/view';

/** The chat of the current game. */
export class ChatWidget extends View {
  #shownCount = 0;
  /** What was typed and not yet sent, in each tab. */
  readonly #drafts = new WeakMap<Tab, { readonly key: string; text: string }>();

  constructor(private readonly workspace: Workspace) {
    super('chat', [workspace.currentChanged], { tag: 'section', ariaLabel: CHAT.title });
  }

  protected override onActivateRequest(): void {
    this.focusOn('input');
  }

  protected override onAfterShow(): void {
    this.#shownCount = 0;
    this.update();
  }

  protected override draw(): void {
    super.draw();
    const model = this.#tab?.model;
    const count = model?.online.chat?.messages.length ?? 0;
    const log = this.node.querySelector('[role="log"]');
    if (count !== this.#shownCount) log?.scrollTo({ top: log.scrollHeight });
    this.#shownCount = count;
    model?.markRead();
  }

  protected render(): Content {
    const tab = this.#tab;
    if (!tab?.model.online.chat) return [];
    const { model } = tab;
    const draft = this.#drafts.get(tab) ?? { key: model.id, text: '' };
    this.#drafts.set(tab, draft);
    const send = (form: HTMLFormElement): void => {
      model.say(form.querySelector('input')?.value ?? '');
      draft.text = '';
      for (const field of form.querySelectorAll('input')) field.value = '';
    };
    const oninput = (event: Event): void => {
      limitLength(event, MAX_MESSAGE, CHAT.tooLong);
      draft.text = readValue(event);
    };
    const input = {
      ...TEXT_INPUT,
      placeholder: CHAT.placeholder,
      'aria-label': CHAT.field,
      oninput,
    };
    const messages = tab.model.online.chat.messages.map((each) => renderMessage(model, each));
    const log = { role: 'log', 'aria-label': CHAT.log, tabindex: '0' };
    const offer = model.online.hasOffer ? describeOffer(model) : '';
    const call = h.span({ className: 'chat-call' }, model.isMyTurn ? HEADLINES.yourTurn : offer);
    return [
      h.header(h.h2(CHAT.title), call),
      h.div({ ...log, key: draft.key, dataset: { placeholder: CHAT.empty } }, messages),
      checkedForm(send, [
        h.input({ ...input, key: draft.key, value: draft.text }),
        h.button({ type: 'submit', className: 'button' }, CHAT.send),
      ]),
    ];
  }

  get #tab(): Tab<OnlineGame> | undefined {
    const { current } = this.workspace;
    return current?.holds(OnlineGame) ? current : undefined;
  }
}

function renderMessage(model: GameModel, { player, text, isUnsent }: ChatMessage): VirtualElement {
  const className = classes(PLAYER_CLASS[player], { 'is-unsent': isUnsent });
  return h.p({ className }, playerName(model.who(player).name), ' ', h.bdi(text));
}

/** The latest message, beside the board of a phone. It leads to the chat. */
export function chatBubble(tab: Tab, commands: CommandRegistry): Widget {
  return view('chat-bubble', [tab.changed], () => {
    const { model } = tab;
    const chat = model.online?.chat;
    if (!chat) return [];
    const latest = chat.messages.at(-1);
    const args = { game: model.id };
    const className = classes('icon-button', { 'has-unread': chat.unread > 0 });
    const open = (): void => void commands.execute('online:chat', args);
    return [
      h.div({ 'aria-live': 'polite', onclick: open }, latest ? renderMessage(model, latest) : null),
      iconButton(commands, 'online:chat', className, { args }),
    ];
  });
}
