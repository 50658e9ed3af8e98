import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Zone } from '../../engine/rules/rules';
import type { Scene } from '../../model/game/scene';
import type { Series } from '../../model/game/series';
import { range } from '../../util/lists';
import { boardFrame, geometryOf, markOf, squareClass } from '../base/boards';
import { CommandId } from '../base/commands';
import { button, hasModifier, isRepeatClick } from '../base/controls';
import { type Geometry, styleOf } from '../base/geometry';
import { classes, type Content, View } from '../base/view';
import { badge, coordinates, crosshair, outlookLabel, spokenName } from './board-labels';
import { type GameContext, sceneIn } from './context';

const ARROWS: Partial<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** A finger needs a square this wide to hit it surely. */
const FINGER_PX = 44;

/** Buttons that are one stop for Tab. Models say what is legal and what to highlight. */
export class BoardWidget extends View {
  #focused: number | undefined;
  /** The square under the mouse or the keys, whichever moved last. */
  #pointed: number | undefined;
  #isTouched = false;

  constructor(
    private readonly series: Series,
    private readonly context: GameContext,
  ) {
    super('stage', [series.changed, context.coach?.changed]);
    series.happened.connect((_, { kind }) => kind === 'jump' && this.#jump(), this);
    this.node.addEventListener(
      'pointerdown',
      ({ pointerType }) => (this.#isTouched = pointerType === 'touch'),
    );
  }

  protected render(): Content {
    const { model, aimed } = this.series;
    const { size } = model.rules;
    const scene = sceneIn(this.context, model);
    const { game, mood, playable } = scene;
    this.setHidden(model.lobby !== null);
    const geometry = geometryOf(game);
    const zones = model.rules.zones(game.board);
    const cells = game.board.map((_, at) =>
      h.div({ role: 'gridcell' }, this.#renderSquare(scene, at, geometry, zones)),
    );
    const rows = range(size).map((row) =>
      h.div({ role: 'row' }, cells.slice(row * size, (row + 1) * size)),
    );
    // Outside a grid, a screen reader would keep the arrows, digits and letters for itself.
    const grid = h.div({ role: 'grid', 'aria-label': 'Squares' }, rows);

    const target = aimed ?? this.#pointed ?? -1;
    const open =
      model.isOver && playable.length === 0 && !model.isViewingPast ? [] : game.openZones;
    const next = playable.includes(target) ? game.play(target).openZones : [];
    const zoneClass = (zone: number): string =>
      classes('', { 'is-open': open.includes(zone), 'is-next': next.includes(zone) });
    const attrs = { className: `is-${mood}`, role: 'group', 'aria-label': 'Board' };
    const parts = [
      grid,
      size > 3 ? coordinates(geometry, size) : null,
      aimed === undefined ? null : crosshair(geometry.box(aimed)),
    ];
    return [boardFrame(game, parts, attrs, zoneClass)];
  }

  get #tabStop(): number {
    const { board } = this.series.model.game;
    const { size } = this.series.model.rules;
    return this.#focused !== undefined && this.#focused < board.length
      ? this.#focused
      : Math.floor(size / 2) * (size + 1);
  }

  #renderSquare(scene: Scene, square: number, geometry: Geometry, zones: Zone[]): VirtualElement {
    const { model, aimed } = this.series;
    const { game, notes, playable, active } = scene;
    const cell = game.board[square] ?? null;
    const { flag, outlook } = notes[square] ?? {};
    const zone = zones[model.rules.findZone(square)];
    const className = classes(squareClass(game, square, zones), {
      [`is-${flag ?? ''}`]: Boolean(flag),
      'is-aimed': square === aimed,
      'in-zone': Boolean(zone),
    });
    // Hundreds of unseen marks would slow every move.
    const hasMark =
      geometry.isTiled || cell !== null || flag || square === this.#pointed || square === aimed;
    const text = [
      hasMark ? markOf(cell, active ?? game.turn) : null,
      flag ? badge(flag) : null,
      outlook ? outlookLabel(model, outlook) : null,
    ];
    return button(className, text, (event) => this.#choose(event, square), {
      style: styleOf(geometry.box(square)),
      dataset: { square: String(square) },
      'aria-disabled': String(!playable.includes(square)),
      'aria-label': spokenName(scene, square, zone),
      tabindex: square === this.#tabStop ? '0' : '-1',
      onfocus: () => this.#onFocus(square),
      onkeydown: (event) => this.#onKeyDown(event, square),
      ...(!geometry.isTiled && {
        onmouseenter: () => this.#point(square),
        onmouseleave: () => this.#point(undefined),
      }),
    });
  }

  #choose(event: MouseEvent, square: number): void {
    const isSmall =
      this.#isTouched &&
      event.detail > 0 &&
      (event.currentTarget as Element).clientWidth < FINGER_PX;
    if (isRepeatClick(event) && !isSmall) return;
    void this.context.commands.execute(CommandId.playSquare, {
      game: this.series.model.id,
      square,
      isSmall,
    });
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

    const step = ARROWS[event.key];
    if (!step || hasModifier(event)) return;
    event.preventDefault();
    const { size } = this.series.model.rules;
    const clamp = (index: number): number => Math.min(Math.max(index, 0), size - 1);
    this.#focusSquare(
      clamp(Math.floor(square / size) + step[0]) * size + clamp((square % size) + step[1]),
    );
  }

  /** To the middle of the next small board that is open, or else next to the last move. */
  #jump(): void {
    const { rules } = this.series.model;
    const { game } = sceneIn(this.context, this.series.model);
    const geometry = geometryOf(game);
    const zones = game.openZones;
    const zone = zones.find((each) => each > rules.findZone(this.#tabStop)) ?? zones[0];
    const inZone = zone === undefined ? undefined : rules.zoneSquares(zone);
    const [x, y] = geometry.center(inZone?.[4] ?? game.moves.at(-1) ?? this.#tabStop);
    const distance = (at: number): number =>
      Math.hypot(geometry.center(at)[0] - x, geometry.center(at)[1] - y);
    const [nearest] = game.legalMoves
      .filter((at) => inZone?.includes(at) ?? true)
      .sort((a, b) => distance(a) - distance(b));
    if (nearest !== undefined) this.#focusSquare(nearest);
  }

  #focusSquare(square: number): void {
    this.focusOn(`[data-square="${square}"]`);
  }
}
