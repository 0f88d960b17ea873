import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { signInLink } from '@ligand/host-setup/internal';
import { startHubProcess } from '@ligand/testing';
import axe from 'axe-core';
import { chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';

const DESKTOP = { width: 1280, height: 860 };
export const PHONE = { width: 360, height: 700 };

/** A hub, and a browser in which any script error, policy violation or outside request fails the test. */
export async function useConsole(options?: Parameters<typeof startHubProcess>[0]) {
  const [hub, browser] = await Promise.all([
    startHubProcess(options),
    chromium.launch({
      executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
    }),
  ]);
  afterAll(() => Promise.all([browser.close(), hub.stop()]));

  const context = await browser.newContext({
    viewport: DESKTOP,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(25_000);
  const faults: string[] = [];
  const requests: string[] = [];
  context.on('weberror', (fault) => faults.push(fault.error().message));
  context.on(
    'console',
    (line) => /Security Policy|Trusted/.test(line.text()) && faults.push(line.text()),
  );
  context.on('request', (sent) =>
    (sent.url().includes(hub.url) ? requests : faults).push(sent.url()),
  );
  afterEach(() => expect(faults.splice(0)).toEqual([]));

  const page = await context.newPage();
  const main = page.getByRole('main');
  const button = (name: string, place: Page | Locator = page) =>
    place.getByRole('button', { name, exact: true });
  return {
    ...{ hub, browser, page, main, button, requests },
    tree: page.getByRole('complementary'),
    open: (name: string, place: Page | Locator = page) =>
      place.getByRole('link', { name }).first().click(),
    shows: (text: string | RegExp, place = main) => place.getByText(text).first().waitFor(),
    visit: (view: string) => page.goto(`${hub.url}/#/${view}`),
    signIn: async () =>
      page.goto(signInLink(hub.url, (await hub.admin.console.createCode()).auth_token)),
    /** Presses a button that has to ask first, and agrees. */
    async confirm(name: string, place: Locator = main) {
      await button(name, place).click();
      await page.getByRole('dialog').getByRole('button').last().click();
    },
    /** Fills in a form by its labels, and sends it. */
    async submit(place: Locator, label: string, entries: Record<string, string>) {
      for (const [name, value] of Object.entries(entries))
        await place.getByLabel(name, { exact: true }).fill(value);
      await button(label, place).click();
    },
  };
}

/**
 * Checks a view's accessibility: in light on a desktop, and with `everywhere` in dark and on a phone
 * too. With CONSOLE_SCREENSHOTS set to a folder, it saves a picture of each.
 */
export async function checkView(page: Page, name: string, { everywhere = false } = {}) {
  const looks = [
    ['dark', 'dark', DESKTOP],
    ['phone', 'light', PHONE],
    ['light', 'light', DESKTOP],
  ] as const;
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const [look, colorScheme, viewport] of everywhere ? looks : looks.slice(-1)) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    const folder = process.env.CONSOLE_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}-${look}.png`) });
    const found = await page.evaluate(async () => {
      const { violations } = await window.axe.run({ preload: false, resultTypes: ['violations'] });
      const main = document.querySelector('main')!;
      return [
        ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        ...(main.scrollWidth > main.clientWidth ? ['It scrolls sideways.'] : []),
      ];
    });
    expect.soft(found, `${name}, ${look}`).toEqual([]);
  }
}
