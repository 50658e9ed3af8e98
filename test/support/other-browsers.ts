/** Firefox and WebKit as the system has them, behind the little that a journey needs. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findProgram } from './chromium';

export interface Driver {
  open(url: string): Promise<unknown>;
  click(selector: string): Promise<unknown>;
  press(key: string): Promise<unknown>;
  resize(width: number, height: number): Promise<unknown>;
  read(expression: string): Promise<unknown>;
  close(): Promise<unknown>;
}

/** How to start each browser, or nothing if it is not installed. */
export function otherBrowsers(): Record<string, (() => Promise<Driver>) | undefined> {
  const firefox = findProgram('firefox-esr', 'firefox');
  const hasWebKit = findProgram('WebKitWebDriver') && findProgram('xvfb-run');
  return {
    Firefox: firefox ? () => startFirefox(firefox) : undefined,
    WebKit: hasWebKit ? startWebKit : undefined,
  };
}

async function startFirefox(executablePath: string): Promise<Driver> {
  // Puppeteer's own preferences turn off telemetry, updates, safe browsing and remote settings.
  const extraPrefsFirefox = { 'network.captive-portal-service.enabled': false };
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox });
  const page = await browser.newPage();
  await page.bringToFront();
  return {
    open: (url) => page.goto(url),
    click: (selector) => page.click(selector),
    press: (key) => page.keyboard.type(key),
    resize: (width, height) => page.setViewport({ width, height }),
    read: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

async function startWebKit(): Promise<Driver> {
  const port = await freePort();
  const command = ['-a', '-s', '-screen 0 1600x1000x24', 'WebKitWebDriver', `--port=${port}`];
  const driver = spawn('xvfb-run', command, { detached: true, stdio: 'ignore' });
  const stop = (): boolean => process.kill(-Number(driver.pid));
  let session = '/session';
  const send = async (path: string, body?: object): Promise<Record<string, string>> => {
    const request = body ? { method: 'POST', body: JSON.stringify(body) } : { method: 'DELETE' };
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, request);
    const { value } = (await response.json()) as { value: Record<string, string> };
    if (!response.ok) throw new Error(`WebKit: ${value.error}. ${value.message}`);
    return value;
  };
  try {
    await expect(() => fetch(`http://127.0.0.1:${port}/status`)).toPass({ timeout: 30_000 });
    session += `/${(await send('', { capabilities: {} })).sessionId}`;
  } catch (error) {
    stop();
    throw error;
  }
  return {
    open: (url) => send('/url', { url }),
    click: async (value) => {
      const [id] = Object.values(await send('/element', { using: 'css selector', value }));
      await send(`/element/${id}/click`, {});
    },
    press: (key) => {
      const actions = ['keyDown', 'keyUp'].map((type) => ({
        type,
        value: key.replace('\n', '\ue007'),
      }));
      return send('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
    },
    resize: (width, height) => send('/window/rect', { width, height }),
    read: (expression) => send('/execute/sync', { script: `return ${expression}`, args: [] }),
    close: () => send('').finally(stop),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
