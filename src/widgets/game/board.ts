import { type ISignal, Signal } from '@lumino/signaling';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { gameKey } from '../../engine/rules/game';
import type { Rules, Zone } from '../../engine/rules/rules';
import { type Scene, showsEnding } from '../../model/game/scene';
import type { Tab } from '../../model/game/tab';
import type { Settings } from '../../model/settings';
import { range } from '../../util/lists';
import { TABLE } from '../../words/game';
import { boardFrame, renderCell, squareClass } from '../base/boards';
import { button, isRepeatClick } from '../base/controls';
import { Geometry, placeBox } from '../base/geometry';
import { classes, type Content, View } from '../base/view';
import {
  badge,
  coordinates,
  crosshair,
  renderLabel,
  renderLoops,
  renderStep,
  renderValue,
  spokenName,
} from './board-labels';

/** How far each key moves the focus. It stops at the board's edge. */
const STEPS: Partial<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
  'Ctrl Home': [-Infinity, -Infinity],
  'Ctrl End': [Infinity, Infinity],
};

/** A finger needs a square this wide to hit it surely. */
const FINGER_PX = 44;

export interface SquareChoice {
  readonly square: number;
  /** Whether a finger tapped a square that is too small to hit surely. */
  readonly isUnsure: boolean;
}

/** Buttons that are one stop for Tab. It draws a scene, and reports the square that is chosen. */
export class BoardWidget extends View {
  readonly #chosen = new Signal<this, SquareChoice>(this);
  #focused: number | undefined;
  /** The square under the mouse or the keys, whichever moved last. */
  #pointed: number | undefined;
  #isTouched = false;
  /** The position that was last drawn, if it could be played. */
  #offered: string | undefined;
  /** The rules that were last drawn. Another board may follow in the same tab. */
  #rules: Rules | undefined;
  readonly #resizes = new ResizeObserver(() => this.#explainTaps());

  constructor(
    private readonly source: Pick<Tab, 'scene' | 'sceneChanged' | 'explainTaps'>,
    private readonly settings: Settings,
  ) {
    super('board-stage', [source.sceneChanged]);
    this.node.addEventListener(
      'pointerdown',
      ({ pointerType }) => (this.#isTouched = pointerType === 'touch'),
    );
    this.#resizes.observe(this.node);
    settings.changed.connect(this.#explainTaps, this);
  }

  get chosen(): ISignal<this, SquareChoice> {
    return this.#chosen;
  }

  /** Moves the focus to the middle of the next small board that is open, or else next to the last move. */
  jump(): void {
    const { rules, openZones, moves, legalMoves } = this.source.scene.game;
    const geometry = new Geometry(rules);
    const zone = openZones.find((each) => each > rules.findZone(this.#tabStop)) ?? openZones[0];
    const inZone = zone === undefined ? undefined : rules.zoneSquares(zone);
    const [x, y] = geometry.center(inZone?.[4] ?? moves.at(-1) ?? this.#tabStop);
    const distance = (at: number): number =>
      Math.hypot(geometry.center(at)[0] - x, geometry.center(at)[1] - y);
    const [nearest] = (inZone?.filter((at) => legalMoves.includes(at)) ?? legalMoves).sort(
      (a, b) => distance(a) - distance(b),
    );
    if (nearest !== undefined) this.#focusSquare(nearest);
  }

  override dispose(): void {
    this.#resizes.disconnect();
    super.dispose();
  }

  protected override draw(): void {
    super.draw();
    this.#followSend();
    const { rules } = this.source.scene.game;
    if (rules !== this.#rules) queueMicrotask(() => this.#explainTaps());
    this.#rules = rules;
  }

  protected render(): Content {
    const { scene } = this.source;
    const { game, mood, playable, aimed } = scene;
    const { size } = game.rules;
    const geometry = new Geometry(game.rules);
    const zones = game.rules.zones(game.board);
    const cells = game.board.map((_, at) =>
      h.div({ role: 'gridcell' }, this.#renderSquare(scene, at, geometry, zones)),
    );
    const rows = range(size).map((row) =>
      h.div({ role: 'row' }, cells.slice(row * size, (row + 1) * size)),
    );
    // Outside a grid, a screen reader would keep the arrows, digits and letters for itself.
    const grid = h.div({ role: 'grid', 'aria-label': TABLE.squares }, rows);

    const target = aimed ?? this.#pointed ?? -1;
    const open = showsEnding(scene) ? [] : game.openZones;
    const isOffered = playable.includes(target) && game.legalMoves.includes(target);
    const next = isOffered ? game.play(target).openZones : [];
    const zoneClass = (zone: number): string =>
      classes('', {
        'is-open': open.includes(zone),
        'is-next': next.includes(zone),
        'is-advised': scene.highlights?.some((it) => it.zone === zone),
        'is-studied': isStudied(scene, zone),
      });
    const attrs = { className: `is-${mood}`, role: 'group', 'aria-label': TABLE.board };
    const parts = [
      grid,
      renderLoops(scene, geometry),
      size > 3 ? coordinates(geometry, size) : null,
      aimed === undefined ? null : crosshair(geometry.box(aimed), game.turn),
      // With this key, confetti ends with the headline that it celebrates, as when a review begins.
      mood === 'won'
        ? h.div({ key: scene.headline, className: 'board-backdrop', 'aria-hidden': 'true' })
        : null,
    ];
    return [boardFrame(game, parts, attrs, zoneClass)];
  }

  get #tabStop(): number {
    const { size } = this.source.scene.game.rules;
    return this.#focused !== undefined && this.#focused < size ** 2
      ? this.#focused
      : Math.floor(size / 2) * (size + 1);
  }

  get #hasSmallSquares(): boolean {
    const { side } = new Geometry(this.source.scene.game.rules);
    return (this.node.clientWidth * side) / 100 < FINGER_PX;
  }

  #explainTaps(): void {
    const isNew = !this.settings.values.hasTappedTwice && matchMedia('(pointer: coarse)').matches;
    this.source.explainTaps(isNew && this.#hasSmallSquares);
  }

  /** As a turn begins, somebody who plays by keys is taken to the small board to play in. */
  #followSend(): void {
    const { game, playable } = this.source.scene;
    const before = this.#offered;
    this.#offered = playable.length > 0 && game.rules.hasZones ? gameKey(game) : undefined;
    if (this.#offered === undefined || this.#offered === before) return;
    const hasKeys =
      document.body.matches('.shows-focus') && this.node.contains(document.activeElement);
    if (hasKeys && !playable.includes(this.#tabStop)) this.jump();
  }

  #renderSquare(scene: Scene, square: number, geometry: Geometry, zones: Zone[]): VirtualElement {
    const { game, annotations, playable, active, aimed } = scene;
    const cell = game.board[square] ?? null;
    const { flag, label, value, ...rest } = annotations[square] ?? {};
    // A better square must not look like the opponent's, so its number is only its badge.
    const step = flag === 'better' && !label ? undefined : rest.step;
    const zone = zones[game.rules.findZone(square)];
    const className = classes(squareClass(game, square, zones), {
      [`is-${flag ?? ''}`]: Boolean(flag),
      'is-aimed': square === aimed,
      'in-zone': Boolean(zone),
      'is-studied': zone?.isClosed && isStudied(scene, game.rules.findZone(square)),
    });
    // Hundreds of unseen marks would slow every move.
    const hasMark =
      geometry.isTiled || cell !== null || flag || square === this.#pointed || square === aimed;
    // A better square is for whoever has just moved.
    const mover = (flag === 'better' ? active : null) ?? game.turn;
    const text = [
      hasMark && !step && !value ? renderCell(cell, mover) : null,
      value ? renderValue(value) : null,
      step ? renderStep(step) : null,
      flag ? badge(flag, step ? undefined : rest.step) : null,
      // A number tells of another line of play than the label would.
      label && !step ? renderLabel(label) : null,
    ];
    return button(className, text, (event) => this.#choose(event, square), {
      style: placeBox(geometry.box(square)),
      dataset: { square: String(square) },
      'aria-disabled': String(!playable.includes(square)),
      'aria-label': spokenName(scene, square, zone),
      tabindex: square === this.#tabStop ? '0' : '-1',
      onfocus: () => this.#onFocus(square),
      onblur: () => this.#point(square === this.#pointed ? undefined : this.#pointed),
      onkeydown: (event) => this.#onKeyDown(event, square),
      ...(!geometry.isTiled && {
        onmouseenter: () => this.#point(square),
        onmouseleave: () => this.#point(undefined),
      }),
    });
  }

  #choose(event: MouseEvent, square: number): void {
    const isUnsure = this.#isTouched && event.detail > 0 && this.#hasSmallSquares;
    if (isUnsure && square === this.source.scene.aimed && !this.settings.values.hasTappedTwice)
      this.settings.set({ hasTappedTwice: true });
    if (isUnsure || !isRepeatClick(event)) this.#chosen.emit({ square, isUnsure });
  }

  #point(square: number | undefined): void {
    this.#pointed = square;
    this.update();
  }

  #onFocus(square: number): void {
    this.#focused = square;
    this.#point(document.body.dataset.aim === 'keys' ? square : this.#pointed);
  }

  #onKeyDown(event: KeyboardEvent, square: number): void {
    // The Enter that started the game may still be held down.
    if (event.key === 'Enter' && event.repeat) event.preventDefault();

    const step = STEPS[event.ctrlKey ? `Ctrl ${event.key}` : event.key];
    if (!step || event.shiftKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    const { size } = this.source.scene.game.rules;
    const clamp = (index: number): number => Math.min(Math.max(index, 0), size - 1);
    this.#focusSquare(
      clamp(Math.floor(square / size) + step[0]) * size + clamp((square % size) + step[1]),
    );
  }

  #focusSquare(square: number): void {
    this.focusOn(`[data-square="${square}"]`);
  }
}

/** Whether a small board has a better move in it, which has to be seen even if the board is won. */
function isStudied({ game, annotations }: Scene, zone: number): boolean {
  return Object.entries(annotations).some(
    ([square, it]) => it?.flag === 'better' && game.rules.findZone(Number(square)) === zone,
  );
}
