import type { Workspace } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { checkDelivery, checkRegistration } from './check-workspace.js';

it.each([
  ['online', 'ok'],
  ['offline', 'warn'],
  ['awaiting_agent', 'warn'],
  ['paused', 'fail'],
  ['removed', 'fail'],
])('rates a workspace that is %s as %s', (status, rating) => {
  expect(checkRegistration({ name: 'a', status } as Workspace, {}).status).toBe(rating);
});

it.each([
  [{ delivery_mode: 'push', url: 'http://agent.test', status: 'online' }, {}, 'fail'],
  [{ url: 'http://agent.test', status: 'offline' }, {}, 'warn'],
  [{ delivery_mode: 'push' }, { heartbeat: false }, 'fail'],
  [{ delivery_mode: 'push', url: 'http://agent.test' }, { inbox: false }, 'ok'],
  [{ delivery_mode: 'push' }, { inbox: false }, 'fail'],
  [{ delivery_mode: 'push', status: 'online' }, {}, 'fail'],
  [{ delivery_mode: 'poll', url: '' }, {}, 'ok'],
  [{ url: '', status: 'online' }, {}, 'warn'],
])('rates the delivery of %j with %j as %s', (workspace, options, rating) => {
  expect(checkDelivery(workspace as Workspace, options).status).toBe(rating);
});
