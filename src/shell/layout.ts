/** The dock's layout as JSON, with game ids in place of widgets. */

import type { DockLayout, Widget } from '@lumino/widgets';
import { asList, asObject } from '../util/json';

type Area = DockLayout.AreaConfig;

export function writeArea(area: Area, getId: (widget: Widget) => unknown): object {
  if (area.type === 'tab-area')
    return { games: area.widgets.map(getId), current: area.currentIndex };
  const children = area.children.map((child) => writeArea(child, getId));
  return { orientation: area.orientation, sizes: area.sizes, children };
}

/** Reads anything without failing. The dock itself drops empty areas and repeated widgets. */
export function readArea(stored: unknown, find: (id: unknown) => Widget | undefined): Area {
  const { games, current, orientation, sizes, children } = asObject(stored);
  if (orientation === 'horizontal' || orientation === 'vertical') {
    return {
      type: 'split-area',
      orientation,
      sizes: asList(sizes).map((size) => Number(size) || 0),
      children: asList(children).map((child) => readArea(child, find)),
    };
  }
  const widgets = asList(games).flatMap((id) => find(id) ?? []);
  const currentIndex = Number.isInteger(current) ? Number(current) : 0;
  return { type: 'tab-area', widgets, currentIndex };
}

export function listWidgets(area: Area | null): Widget[] {
  if (!area) return [];
  return area.type === 'tab-area' ? area.widgets : area.children.flatMap(listWidgets);
}

/** Scales the share of the innermost split that holds `widget`. */
export function resize(area: Area, widget: Widget, factor: number): Area {
  if (area.type === 'tab-area') return area;
  const index = area.children.findIndex((child) => listWidgets(child).includes(widget));
  if (area.children[index]?.type === 'split-area') {
    return { ...area, children: area.children.map((child) => resize(child, widget, factor)) };
  }
  return { ...area, sizes: area.sizes.map((size, at) => (at === index ? size * factor : size)) };
}
