import { bundledChromium } from '../support/chromium';

/**
 * The bundled Chromium has no window around its pages, and so takes a third of the CPU time of an
 * installed one. It is unpacked here, as two workers would get in each other's way.
 */
export default async function preferBundledChromium(): Promise<void> {
  const path = process.env.TICTACTOE_BROWSER ?? (await bundledChromium());
  if (path) process.env.TICTACTOE_BROWSER = path;
}
