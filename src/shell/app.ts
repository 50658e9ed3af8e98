import { Application } from '@lumino/application';
import type { CommandRegistry } from '@lumino/commands';
import type { IPlugin } from '@lumino/coreutils';
import { setKeyboardLayout } from '@lumino/keyboard';
import type { IconNode } from 'lucide';
import type { SafeStorage } from '../model/base/storage';
import type { Settings } from '../model/settings';
import { type ButtonOptions, iconButton } from '../widgets/base/commands';
import { iconRenderer } from '../widgets/base/graphics';
import { type Content, view } from '../widgets/base/view';
import { type CommandId, COMMANDS } from '../words/commands';
import { isCharacter, isShortcut, LAYOUT } from './keyboard';
import { type MenuRanks, MenuRenderer, Menus } from './menus';
import { Shell } from './shell';

/** By then the page has loaded, and is idle. */
const IDLE_MS = 1000;

export type Plugin<Service = void> = IPlugin<App, Service>;
type BindingOptions = Partial<CommandRegistry.IKeyBindingOptions>;

export interface Command extends Omit<CommandRegistry.ICommandOptions, 'icon'> {
  readonly icon?: IconNode | CommandRegistry.CommandFunc<IconNode>;
  /** Menus show the first. "Accel" is Ctrl, or Cmd on a Mac. */
  readonly keys?: readonly string[];
  /** Its rank in each menu that has it. The palette offers what the menu bar has. */
  readonly menus?: MenuRanks;
}

export interface ToolOptions {
  /** Its place in the header, where the app's name has 1 and the menus have 2. */
  readonly rank: number;
  readonly isShown?: () => boolean;
  /** Without it, the button is the command's icon. */
  readonly button?: ButtonOptions;
}

/** What plugins add to: a command registry, the menus and buttons that show it, and the shell. */
export class App extends Application<Shell> {
  readonly menus = new Menus(this.commands, this.contextMenu);
  /** For each phase of a scene, the commands that have a button in the game's column. */
  readonly buttons = new Map<string, readonly CommandId[]>();

  constructor(
    readonly settings: Settings,
    readonly storage: SafeStorage,
  ) {
    super({ shell: new Shell(settings), contextMenuRenderer: new MenuRenderer() });
    setKeyboardLayout(LAYOUT);
    settings.changed.connect(this.#followSettings, this);
    this.#followSettings();
  }

  /** Its label and keywords come from `COMMANDS`, unless it has a label of its own. */
  addCommand(id: string, { keys = [], menus = {}, icon, ...options }: Command): void {
    const words = (COMMANDS as Partial<Record<string, { label?: string; keywords?: string }>>)[id];
    this.commands.addCommand(id, {
      ...options,
      label: options.label ?? words?.label,
      icon: icon && ((args) => iconRenderer(typeof icon === 'function' ? icon(args) : icon)),
      usage: words?.keywords,
    });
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

  /** A command that no plugin has added, or that is not visible, gets no button. */
  addButtons(phases: Record<string, readonly CommandId[]>): void {
    for (const [phase, commands] of Object.entries(phases))
      this.buttons.set(phase, [...(this.buttons.get(phase) ?? []), ...commands]);
  }

  /** Adds a button for a command to the header. */
  addTool(command: CommandId, { rank, isShown = () => true, button }: ToolOptions): void {
    const { commands, shell } = this;
    const render = (): Content => [
      isShown() ? iconButton(commands, command, 'icon-button', button) : null,
    ];
    shell.addToHeader(view('header-tool', [shell.arranged], render), rank);
  }

  /**
   * Keeps work that fetches code out of the first load. It runs once: when the returned function is
   * called, or else when the page is idle, so that a later outage does no harm. A failure is tried again.
   */
  defer<T>(work: () => Promise<T>): () => Promise<T> {
    let result: Promise<T> | undefined;
    const run = (): Promise<T> =>
      (result ??= work().catch((error: unknown) => {
        result = undefined;
        throw error;
      }));
    void this.started.then(() => setTimeout(() => void run().catch(() => undefined), IDLE_MS));
    return run;
  }

  protected override evtKeydown(event: KeyboardEvent): void {
    if (isShortcut(event)) super.evtKeydown(event);
  }

  #followSettings(): void {
    document.body.classList.toggle('single-keys', this.settings.values.singleKeys);
    this.commands.notifyCommandChanged();
  }
}
