import { type ISignal, Signal } from '@lumino/signaling';
import type { Player } from '../../engine/rules/board';
import { gameKey } from '../../engine/rules/game';
import { squareLabel, squareName } from '../../engine/rules/notation';
import { joinSentences } from '../../util/text';
import { whereToPlay } from '../../words/boards';
import { PLAY, REFUSALS } from '../../words/game';
import type { GameModel } from './game-model';
import { Replay } from './replay';
import type { Scene } from './scene';
import { Series } from './series';

export type ModelClass<T> = new (...args: never[]) => T;

/** The answer to a tap that played nothing, with the scene that it was made in. */
type Tap = Pick<Scene, 'aimed' | 'remark'> & { readonly scene: Scene };

/** A series as the app shows it: one scene, through which mouse, keys and touch all go. */
export class Tab<T extends GameModel = GameModel> extends Series<T> {
  readonly replay: Replay = this.own(new Replay(this, () => this.scene.pace));
  readonly #build: () => Scene;
  readonly #decorators: ((scene: Scene) => Scene)[] = [];
  readonly #sceneChanged = new Signal<Series, void>(this);
  #scene: Scene | undefined;
  #tap: Tap | undefined;
  #isShown = false;
  #explainsTaps = false;

  constructor(first: T, build: (model: T) => Scene) {
    super(first);
    this.#build = () => build(this.model);
    this.replay.changed.connect(this.redraw, this);
  }

  /** The scene is built only when somebody asks for it. */
  get scene(): Scene {
    return (this.#scene ??= this.#addTap(
      this.#decorators.reduce((scene, decorate) => decorate(scene), this.#build()),
    ));
  }

  /** Follows each `changed`, and each `redraw`. */
  get sceneChanged(): ISignal<Series, void> {
    return this.#sceneChanged;
  }

  /** Whether it is the front one in its tab bar. */
  get isShown(): boolean {
    return this.#isShown;
  }

  set isShown(isShown: boolean) {
    if (isShown === this.#isShown) return;
    this.#isShown = isShown;
    this.replay.stop();
    this.announce();
  }

  /** Has the scene say, before the first tap, that a square takes two. */
  explainTaps(isNeeded: boolean): void {
    if (isNeeded === this.#explainsTaps) return;
    this.#explainsTaps = isNeeded;
    this.redraw();
  }

  holds<Kind extends GameModel>(kind: ModelClass<Kind>): this is Tab<Kind> {
    return this.model instanceof kind;
  }

  /** Lets a plugin add to the scene, or replace it. It calls `redraw` when its part changes. */
  decorate(decorator: (scene: Scene) => Scene): void {
    this.#decorators.push(decorator);
    this.redraw();
  }

  redraw(): void {
    this.#scene = undefined;
    this.#sceneChanged.emit();
  }

  /** Drops the answer to the last tap, and its aim, as the player has asked for something newer. */
  forgetTap(): void {
    this.#tap = undefined;
    this.redraw();
  }

  /** Takes a square, or tells why that cannot be. A finger has to tap a small square twice. */
  choose(square: number, needsSecondTap = false): void {
    const { scene, model } = this;
    this.#tap = undefined;
    if (!scene.playable.includes(square)) {
      const text = explainRefusal(scene, model, square);
      // The board itself shows that a square is taken, so that needs no remark.
      const isPuzzling = scene.playable.length > 0 && scene.game.board[square] === null;
      if (isPuzzling) this.#tap = { scene, remark: text };
      this.tell({ kind: 'refusal', model, text, square });
    } else if (needsSecondTap && scene.aimed !== square) {
      const remark = PLAY.tapAgain(squareName(square, scene.game.rules));
      this.#tap = { scene, remark, aimed: square };
    } else scene.choose(square);
    this.redraw();
  }

  /** Digits stand for the squares of a 3 × 3 board: the whole one, or the small one to play in. */
  chooseDigit(digit: number): void {
    const { rules, openZones } = this.scene.game;
    const square = rules.zoneSquares(openZones[0] ?? 0)[digit];
    if (rules.zoneSize === 3 && openZones.length <= 1 && square !== undefined) this.choose(square);
  }

  protected override announce(): void {
    this.#scene = undefined;
    super.announce();
    this.redraw();
  }

  /** An aim lasts for as long as the position, and a remark until there is something newer to say. */
  #addTap(scene: Scene): Scene {
    if (this.#tap && gameKey(this.#tap.scene.game) !== gameKey(scene.game)) this.#tap = undefined;
    if (!this.#tap) {
      const tip = this.#findTip(scene);
      return tip ? { ...scene, remark: joinSentences(scene.news || scene.aside, tip) } : scene;
    }
    const { headline, news } = this.#tap.scene;
    if (headline !== scene.headline || news !== scene.news)
      this.#tap = { ...this.#tap, remark: '' };
    return { ...scene, aimed: this.#tap.aimed, remark: this.#tap.remark };
  }

  /** What a tap would do, where that is not plain. The coach's grades need the line for themselves. */
  #findTip({ playable, phase, grades }: Scene): string {
    if (playable.length === 0) return '';
    if (this.model.isViewingPast) return phase === 'past' && !grades ? PLAY.tryMove : '';
    return this.#explainsTaps ? PLAY.tapTwice : '';
  }
}

function explainRefusal({ game, playable }: Scene, model: GameModel, square: number): string {
  if (playable.length === 0) {
    if (model.isViewingPast) return game.status === 'playing' ? REFUSALS.past : REFUSALS.lineOver;
    return model.isOver ? REFUSALS.over : REFUSALS.notYourTurn;
  }
  const name = squareLabel(square, game.rules);
  if (game.legalMoves.includes(square)) return REFUSALS.notNow(name);
  const refusal = game.rules.findRefusal(game.board, square);
  if (refusal === 'taken') return REFUSALS.taken(name, game.board[square] as Player);
  return REFUSALS[refusal](name, whereToPlay(game));
}
