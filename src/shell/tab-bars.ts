import { type ElementARIAAttrs, VirtualDOM, type VirtualElement } from '@lumino/virtualdom';
import { DockPanel, TabBar, type Widget } from '@lumino/widgets';
import { Plus, X } from 'lucide';
import { icon } from '../widgets/base/graphics';
import { TABS } from '../words/shell';

/** Makes the dock's tab bars. */
export class TabBars extends DockPanel.Renderer {
  override createTabBar(document?: Document | ShadowRoot): TabBar<Widget> {
    const bar = new TabBar<Widget>({ document, renderer: new TabRenderer() });
    Object.assign(bar.addButtonNode, { ariaLabel: TABS.add, title: TABS.addTip });
    VirtualDOM.render(icon(Plus), bar.addButtonNode);
    // A mouse wheel turns up and down, and tabs go sideways.
    const scroll = ({ deltaY }: WheelEvent): void => bar.contentNode.scrollBy(deltaY, 0);
    bar.contentNode.addEventListener('wheel', scroll, { passive: true });
    return bar;
  }
}

class TabRenderer extends TabBar.Renderer {
  override renderCloseIcon(): VirtualElement {
    return icon(X, 'lm-TabBar-tabCloseIcon');
  }

  override createTabARIA(data: TabBar.IRenderData<Widget>): ElementARIAAttrs {
    const { label, dataset } = data.title;
    const name = dataset.attention === 'true' ? TABS.needsAttention(label) : label;
    return { ...super.createTabARIA(data), 'aria-label': name };
  }
}
