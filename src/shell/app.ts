import { Application } from '@lumino/application';
import type { CommandRegistry } from '@lumino/commands';
import type { IPlugin } from '@lumino/coreutils';
import { setKeyboardLayout } from '@lumino/keyboard';
import type { VirtualElement } from '@lumino/virtualdom';
import type { Settings } from '../model/settings';
import { type ButtonOptions, commandButton } from '../widgets/base/commands';
import { view } from '../widgets/base/view';
import type { GameButton } from '../widgets/game/context';
import { isCharacter, isShortcut, LAYOUT } from './keyboard';
import { type MenuRanks, Menus } from './menus';
import { Shell } from './shell';

export type Plugin<Service = void> = IPlugin<App, Service>;
type BindingOptions = Partial<CommandRegistry.IKeyBindingOptions>;

export interface Command extends CommandRegistry.ICommandOptions {
  /** Menus show the first. "Accel" is Ctrl, or Cmd on a Mac. */
  readonly keys?: readonly string[];
  /** Its rank in each menu that has it. The palette offers what the menu bar has. */
  readonly menus?: MenuRanks;
}

/** What plugins add to: a command registry, the menus and buttons that show it, and the shell. */
export class App extends Application<Shell> {
  readonly menus = new Menus(this.commands);
  readonly gameButtons: GameButton[] = [];

  constructor(readonly settings: Settings) {
    super({ shell: new Shell(settings) });
    setKeyboardLayout(LAYOUT);
    settings.changed.connect(this.#followSettings, this);
    this.#followSettings();
  }

  addCommand(id: string, { keys = [], menus = {}, ...options }: Command): void {
    this.commands.addCommand(id, options);
    this.menus.add(id, menus);
    this.addKeys(id, keys);
  }

  /** Without a selector, keys work on the whole page, and those that type can be turned off. */
  addKeys(command: string, keys: readonly string[], options?: BindingOptions): void {
    for (const key of keys.toReversed()) {
      const selector = isCharacter(key) ? 'body.single-keys' : 'body';
      this.commands.addKeyBinding({ command, keys: [key], selector, ...options });
    }
  }

  /** Adds a button for a command to the header, for whenever the shell's state calls for it. */
  addTool(command: string, isShown: () => boolean, options: ButtonOptions): void {
    const button = (): VirtualElement =>
      commandButton(this.commands, command, 'quiet-button', { repeats: true, ...options });
    this.shell.tools.addWidget(
      view('tool', [this.shell.arranged], () => [isShown() ? button() : null]),
    );
  }

  protected override evtKeydown(event: KeyboardEvent): void {
    if (isShortcut(event)) super.evtKeydown(event);
  }

  #followSettings(): void {
    document.body.classList.toggle('single-keys', this.settings.values.singleKeys);
    this.commands.notifyCommandChanged();
  }
}
