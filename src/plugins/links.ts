import { ClipboardCopy, FolderOpen, KeyRound, Link } from 'lucide';
import {
  type GameLink,
  isLink,
  readLink,
  readSecretLink,
  writeLink,
  writeMovesLink,
  writeSecretLink,
} from '../api/links';
import type { Access } from '../model/access';
import type { GameModel } from '../model/game/game-model';
import { LinkOpener } from '../model/link-opener';
import type { OnlineGames } from '../model/online/online-games';
import type { Workspace } from '../model/workspace';
import { hasRecord, writeRecord } from '../records/writing';
import type { App, Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import { ACCESS, ONLINE, WORKSPACE } from '../shell/tokens';
import { describeError } from '../util/errors';
import { copyText } from '../widgets/base/clipboard';
import { closeDialogs } from '../widgets/base/dialog';
import { RecordDialog } from '../widgets/dialogs/record-dialog';
import { findSharedPage } from '../widgets/online/link-card';
import { FORMS, RECORDS } from '../words/dialogs';
import { LINKS, LOBBY } from '../words/online';
import { SAVING } from '../words/saving';

/** Games go in and out as links and as text. The address stays on the current game. */
export const linksPlugin: Plugin = {
  id: 'tictactoe:links',
  autoStart: true,
  requires: [WORKSPACE, ACCESS],
  optional: [ONLINE],
  activate(app, workspace: Workspace, access: Access, online: OnlineGames | null) {
    const opener = new LinkOpener(workspace);
    addCopying(app, workspace, access);
    const openText = addOpening(app, workspace, opener);
    const openAddress = (): Promise<void> =>
      isLink(location.href) && !readLink(location.href)
        ? openText(location.href)
        : openSaved(workspace, opener);
    const showAddress = (): void => showLink(opener.pending ?? findLink(workspace));
    opener.changed.connect(showAddress);
    access.changed.connect(() => access.isRefused || void opener.retry());
    const onNavigated = ({ state }: PopStateEvent): void => {
      // An entry with a state is a step of the Back button, and no link that was followed.
      if (state) showAddress();
      else void openAddress().then(showAddress);
    };
    void app.started.then(() => {
      workspace.currentChanged.connect(showAddress);
      window.addEventListener('popstate', onNavigated, app.shell.lifetime);
      // A guest has come for one game, and not for the host's list.
      const isNewcomer = workspace.tabs.length === 0;
      const { id, invitation, seat } = readLink(location.href) ?? {};
      const opening = openAddress().then(showAddress);
      const isHost = online?.tickets.get(id ?? '').seat;
      if (isNewcomer && (invitation ?? seat) && !isHost) app.settings.set({ showGames: false });
      return opening;
    });
  },
};

function addCopying(app: App, workspace: Workspace, { connection }: Access): void {
  const add = gameCommands(app, workspace);
  const copy = async (text: string, notice: string): Promise<void> =>
    workspace.notices.show({ text: (await copyText(text)) ? notice : text });
  const findMove = ({ shown, line }: GameModel): number | undefined =>
    shown.moves.length < line.moves.length ? shown.moves.length : undefined;
  const copyMovesLink = (model: GameModel): Promise<void> =>
    copy(writeMovesLink(findSharedPage(model), model.line, findMove(model)), LINKS.notice);
  add('links:copy', {
    icon: Link,
    menus: { Game: 21, More: 32, Tab: 3 },
    // Without its invitation, the link of a game that waits for a player would let nobody in.
    isVisible: ({ model }) => model.outcome.status !== 'waiting' || Boolean(model.link.invitation),
    execute: ({ model }) => {
      // A side line is saved nowhere.
      if (model.sideLine && hasRecord(model.line)) return copyMovesLink(model);
      if (model.saveState.kind === 'unsaved')
        void app.commands.execute('saving:save', { game: model.id });
      const link = { ...model.link, move: findMove(model) };
      return copy(writeLink(findSharedPage(model), link), LINKS.notice);
    },
  });
  add('links:copy-moves', {
    icon: ClipboardCopy,
    menus: { Game: 22, More: 33 },
    isEnabled: ({ model }) => hasRecord(model.line),
    execute: ({ model }) => copy(writeRecord(model.line), RECORDS.copied),
  });
  add('links:copy-moves-link', {
    icon: Link,
    menus: { Game: 23 },
    isEnabled: ({ model }) => hasRecord(model.line),
    execute: ({ model }) => copyMovesLink(model),
  });
  const hasKey = (): boolean => connection.apiKey !== '' && connection.isPublic === false;
  app.addCommand('links:copy-key', {
    icon: KeyRound,
    menus: { Game: 24, More: 35 },
    isVisible: hasKey,
    isEnabled: hasKey,
    execute: async () => {
      const { lanUrl } = await connection.about().catch(() => ({ lanUrl: null }));
      const page = typeof lanUrl === 'string' ? lanUrl : location.href;
      await copy(writeSecretLink(page, 'key', connection.apiKey), LINKS.keyNotice);
    },
  });
}

/** Takes what is pasted, dropped or entered. Returns a function that does the same for any text. */
function addOpening(
  app: App,
  workspace: Workspace,
  opener: LinkOpener,
): (text: string) => Promise<void> {
  const load = app.defer(() => import('../model/record-opener'));
  const open = async (source: string | Blob): Promise<void> => {
    const code = typeof source === 'string' && readSecretLink(source, 'device');
    if (code) {
      closeDialogs();
      await app.commands.execute('visitor:redeem', { code });
      return;
    }
    const { openRecord } = await load().catch((cause: unknown) => {
      throw new Error(FORMS.notLoaded, { cause });
    });
    await openRecord(source, workspace, (link) => void opener.open(link));
    closeDialogs();
  };
  const tryOpening = (source: string | Blob): Promise<void> =>
    open(source).catch((error: unknown) =>
      workspace.notices.show({ text: SAVING.notOpened(describeError(error)) }),
    );
  app.addCommand('links:open-moves', {
    icon: FolderOpen,
    menus: { Game: 19, Menu: 11 },
    execute: () => new RecordDialog(open).open(),
  });

  const take = (event: Event, data: DataTransfer | null): void => {
    const isForField = event.target instanceof Element && event.target.matches('input, textarea');
    const source = data?.files[0] ?? (isForField ? '' : data?.getData('text/plain').trim());
    if (!source) return;
    event.preventDefault();
    void tryOpening(source);
  };
  const { lifetime } = app.shell;
  document.addEventListener('paste', (event) => take(event, event.clipboardData), lifetime);
  document.addEventListener('drop', (event) => take(event, event.dataTransfer), lifetime);
  // Or else the browser would leave the app to show the file.
  document.addEventListener('dragover', (event) => event.preventDefault(), lifetime);
  return tryOpening;
}

async function openSaved(workspace: Workspace, opener: LinkOpener): Promise<void> {
  const link = readLink(location.href);
  if (!link) return;
  const wasOpen = workspace.find(link.id);
  await opener.open(link);
  const { online, you } = workspace.find(link.id)?.model ?? {};
  const isOwnInvitation = link.invitation && !link.seat && online?.invitation && you !== null;
  if (isOwnInvitation && !wasOpen) workspace.notices.show({ text: LOBBY.ownLink });
}

function findLink({ current }: Workspace): GameLink | undefined {
  return current?.model.saveState.kind === 'unsaved' ? undefined : current?.model.link;
}

function showLink(link: GameLink | undefined): void {
  const page = location.href.replace(/#.*/, '');
  const address = link ? writeLink(page, link) : page;
  if (address !== location.href) history.replaceState(history.state, '', address);
}
