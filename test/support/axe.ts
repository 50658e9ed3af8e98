import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** The themes differ in their colors alone, so these rules are all that the second one needs. */
const COLOR_RULES = ['color-contrast', 'link-in-text-block'];

/** Checks the page against WCAG 2.2 AA in both themes, and that something has the focus. */
export async function expectAccessible(page: Page, state: string): Promise<void> {
  await expect(page.locator(':focus'), state).toBeVisible();
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    // Left alone, the builder loads all of axe into the page twice for each scan.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    const axe = new AxeBuilder({ page, axeSource }).options({ resultTypes: ['violations'] });
    if (colorScheme === 'light') axe.withTags(WCAG);
    else axe.withRules(COLOR_RULES);
    const { violations } = await axe.setLegacyMode().analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    );
    expect.soft(found, `${state}, ${colorScheme}`).toEqual([]);
  }
}
