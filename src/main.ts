import '@lumino/dragdrop/style/index.css';
import '@lumino/widgets/style/index.css';
import '../style/index.scss';
import { SafeStorage } from './model/base/storage';
import { Settings } from './model/settings';
import { accessPlugin } from './plugins/access';
import { backPlugin } from './plugins/back';
import { coachPlugin } from './plugins/coach';
import { enginePlugin } from './plugins/engine';
import { headerPlugin } from './plugins/header';
import { helpPlugin } from './plugins/help';
import { linksPlugin } from './plugins/links';
import { movesPlugin } from './plugins/moves';
import { offlinePlugin } from './plugins/offline';
import { onlinePlugin } from './plugins/online';
import { playPlugin } from './plugins/play';
import { savedGamesPlugin } from './plugins/saved-games';
import { savingPlugin } from './plugins/saving';
import { sessionPlugin } from './plugins/session';
import { soundPlugin } from './plugins/sound';
import { speechPlugin } from './plugins/speech';
import { tablePlugin } from './plugins/table';
import { tabsPlugin } from './plugins/tabs';
import { themePlugin } from './plugins/theme';
import { titlePlugin } from './plugins/title';
import { upgradePlugin } from './plugins/upgrade';
import { visitorPlugin } from './plugins/visitor';
import { workspacePlugin } from './plugins/workspace';
import { App } from './shell/app';

const storage = new SafeStorage(() => localStorage);
const app = new App(new Settings(storage), storage);
app.registerPlugins([
  accessPlugin,
  upgradePlugin,
  enginePlugin,
  workspacePlugin,
  headerPlugin,
  tabsPlugin,
  tablePlugin,
  playPlugin,
  movesPlugin,
  savingPlugin,
  savedGamesPlugin,
  linksPlugin,
  backPlugin,
  titlePlugin,
  sessionPlugin,
  coachPlugin,
  onlinePlugin,
  visitorPlugin,
  offlinePlugin,
  speechPlugin,
  soundPlugin,
  themePlugin,
  helpPlugin,
]);
// src/boot.ts has looked at the browser.
if (document.documentElement.classList.contains('is-supported')) {
  document.querySelector('.unsupported')?.remove();
  void app.start({ bubblingKeydown: true });
}
