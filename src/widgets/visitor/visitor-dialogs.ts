import { h } from '@lumino/virtualdom';
import { type IconNode, KeyRound, LogOut, Smartphone, UserX } from 'lucide';
import type { Connection } from '../../api/connection';
import { readSecretLink, writeSecretLink } from '../../api/links';
import { type DeviceCode, VisitorClient, type VisitorFacts } from '../../api/visitor-client';
import type { Workspace } from '../../model/workspace';
import { COMMANDS } from '../../words/commands';
import { ARRIVAL, DEVICES, FORGETTING, HANDOVER, NEW_KEY, SIGNING_OUT } from '../../words/visitor';
import { copyText } from '../base/clipboard';
import { button } from '../base/controls';
import { checkedForm, field, readValue, TEXT_INPUT } from '../base/forms';
import { icon } from '../base/graphics';
import type { Content } from '../base/view';
import { LinkCard } from '../online/link-card';
import { AskingDialog } from './asking-dialog';

/** The dialogs about a visitor's devices. Each closes before the next opens. */
export class VisitorDialogs {
  readonly #client: VisitorClient;

  /** @param wipe Removes all that this browser has stored, and starts the app afresh. */
  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
    private readonly wipe: () => void,
  ) {
    this.#client = new VisitorClient(connection);
  }

  showDevices(): void {
    this.#showFacts(DEVICES.title, (facts, dialog) => {
      const next = (face: IconNode, label: string, show: () => void): h.Child =>
        button('button', [icon(face), h.span(label)], () => {
          dialog.close();
          show();
        });
      const hasOthers = facts.otherDevices + facts.keys > 0;
      return [
        h.p(DEVICES.summary(facts)),
        h.div(
          { className: 'dialog-stack' },
          next(Smartphone, COMMANDS['visitor:continue'].label, () => this.showHandover()),
          next(KeyRound, DEVICES.makeKey, () => this.#showNewKey()),
          hasOthers ? next(LogOut, DEVICES.signOut, () => this.#askToSignOut()) : null,
          next(UserX, DEVICES.forget, () => this.#askToForget()),
        ),
        ...this.#renderLinkForm(() => dialog.close()),
      ];
    });
  }

  showHandover(): void {
    const card = new LinkCard();
    const render = ({ code, minutes, lanUrl }: DeviceCode): Content => {
      const link = writeSecretLink(lanUrl ?? location.href, 'device', code);
      const parts = card.render(HANDOVER.link, link, lanUrl === null);
      return [h.div({ className: 'link-card' }, h.p(HANDOVER.advice(minutes)), parts)];
    };
    const { label } = COMMANDS['visitor:continue'];
    const dialog = new AskingDialog(label, () => this.#client.makeCode(), render);
    card.changed.connect(dialog.update, dialog);
    void card.loadEncoder();
    dialog.open();
  }

  /** It always asks: a link from somebody else would show them all that is played here. */
  askToRedeem(code: string): void {
    const redeem = async (merge?: boolean): Promise<void> => {
      await this.#client.redeem(code, merge);
      this.workspace.refresh();
      this.workspace.notices.show({ text: ARRIVAL.done });
    };
    this.#showFacts(ARRIVAL.title, ({ games }, dialog) => [
      h.p(ARRIVAL.effect(games)),
      dialog.renderChoice(ARRIVAL.confirm(games), () => redeem(games > 0 || undefined)),
      games > 0 ? dialog.renderAction('link-button', ARRIVAL.leave, () => redeem(false)) : null,
    ]);
  }

  /** An installed app has no address bar to open a link in. */
  #renderLinkForm(close: () => void): Content {
    const oninput = (event: Event): void => {
      const isLink = readSecretLink(readValue(event), 'device') !== undefined;
      (event.target as HTMLInputElement).setCustomValidity(isLink ? '' : DEVICES.noLink);
    };
    const submit = (form: HTMLFormElement): void => {
      const code = readSecretLink(form.querySelector('input')?.value ?? '', 'device');
      close();
      this.askToRedeem(code ?? '');
    };
    const input = h.input({ ...TEXT_INPUT, required: '', oninput });
    const use = h.button({ type: 'submit', className: 'button' }, DEVICES.use);
    return [
      checkedForm(submit, [h.div({ className: 'field-row' }, field(DEVICES.field, input), use)]),
    ];
  }

  #showNewKey(): void {
    let isCopied = false;
    const render = (key: string, dialog: AskingDialog<string>): Content => {
      const copy = async (): Promise<void> => {
        isCopied = await copyText(key);
        dialog.update();
      };
      return [
        h.p(NEW_KEY.advice),
        field(NEW_KEY.field, h.input({ type: 'text', readonly: '', value: key })),
        button('button primary', isCopied ? NEW_KEY.copied : NEW_KEY.copy, copy),
      ];
    };
    new AskingDialog(NEW_KEY.title, () => this.#client.makeKey(), render).open();
  }

  #askToSignOut(): void {
    const signOut = async (): Promise<void> => {
      await this.#client.signOutOthers();
      this.workspace.notices.show({ text: SIGNING_OUT.done });
    };
    this.#showFacts(SIGNING_OUT.title, (_, dialog) => [
      h.p(SIGNING_OUT.effect),
      dialog.renderChoice(SIGNING_OUT.confirm, signOut),
    ]);
  }

  #askToForget(): void {
    const { tabs, saves } = this.workspace;
    const unsaved = tabs
      .filter(({ model }) => model.saveState.kind === 'unsaved' && model.game.moves.length > 0)
      .map(({ model }) => model.id);
    const atRisk = new Set([...unsaved, ...saves.records.pendingIds]).size;
    this.#showFacts(FORGETTING.title, (facts, dialog) => [
      h.p(FORGETTING.effect(facts, atRisk)),
      dialog.renderChoice(FORGETTING.confirm, () => this.#client.signOut().then(this.wipe)),
    ]);
  }

  #showFacts(
    heading: string,
    render: (facts: VisitorFacts, dialog: AskingDialog<VisitorFacts>) => Content,
  ): void {
    new AskingDialog(heading, () => this.#client.read(), render).open();
  }
}
