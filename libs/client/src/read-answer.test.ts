import { expect, test } from 'vitest';
import { createClient } from './index.js';
import { id, scriptedServer } from './test-support/scripted-server.js';

const params = { id };
const answering = async (status: number, body: unknown) =>
  createClient({ baseUrl: (await scriptedServer({ status, body })).baseUrl });

test.each([200, 204])('an empty %i is a success unless the caller needs more', async (status) => {
  const { activity, chatFiles, files, tokens, health } = await answering(status, '');
  expect(await activity.notify({ params, body: { message: 'hi' } })).toEqual({ status: 'sent' });
  expect(await files.write({ params: { id, path: 'a.md' }, body: { content: '' } })).toEqual({
    status: 'saved',
    path: 'a.md',
  });
  expect(await chatFiles.ackPending({ params: { id, file_id: id } })).toEqual({ acked: true });
  await expect(tokens.create({ params })).rejects.toThrow(`${status} with an empty body`);
  await expect(health.check()).rejects.toMatchObject({ code: 'invalid_response' });
});

test('a restart that Molecule passes over is an answer', async () => {
  const noop = { status: 'noop', runtime: 'external', message: 'nothing to restart' };
  const { lifecycle } = await answering(200, noop);
  expect(await lifecycle.restart({ params, body: {} })).toEqual({
    ...noop,
    config_dir: '',
    reset_session: false,
  });
});

test('tells a route that the server lacks from a thing that it lacks', async () => {
  const lacksRoute = await answering(404, '404 page not found');
  await expect(lacksRoute.teams.collapse({ params })).rejects.toMatchObject({
    message: expect.stringContaining('has no such route'),
    hint: expect.stringContaining('dropped the route'),
  });
  const lacksThing = await answering(404, { error: 'workspace not found' });
  await expect(lacksThing.teams.collapse({ params })).rejects.toMatchObject({
    hint: expect.stringContaining('Check the id'),
  });
});
