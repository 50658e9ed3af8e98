import { Panel, type Widget } from '@lumino/widgets';
import { panel } from '../base/view';

const GROUP_SIZE = 10;

/**
 * Rows in groups, which the styles let the browser skip while they are out of view. Every row is
 * still there for Find, the keys and a screen reader.
 */
export class LongList extends Panel {
  readonly #rows: Widget[] = [];

  get rows(): readonly Widget[] {
    return this.#rows;
  }

  /** A row joins the group of the one after it, so that no other row has to move. */
  place(index: number, row: Widget): void {
    if (this.#rows[index] === row) return;
    this.remove(row);
    const next = this.#rows[index];
    const group = (next?.parent as Panel | undefined) ?? this.#findRoom();
    group.insertWidget(next ? group.widgets.indexOf(next) : GROUP_SIZE, row);
    this.#rows.splice(index, 0, row);
  }

  remove(row: Widget): void {
    const group = row.parent as Panel | null;
    if (!group) return;
    this.#rows.splice(this.#rows.indexOf(row), 1);
    row.parent = null;
    if (group.widgets.length === 0) group.dispose();
  }

  #findRoom(): Panel {
    const last = this.widgets.at(-1) as Panel | undefined;
    if (last && last.widgets.length < GROUP_SIZE) return last;
    const group = panel('long-list-group');
    this.addWidget(group);
    return group;
  }
}
