import { expect, test } from 'vitest';
import { platformContract } from '../platform-contract.js';
import { listRoutes } from './list-routes.js';
import { matchRoute } from './match-route.js';

test('no route hides another', () => {
  for (const { group, name, route } of listRoutes(platformContract)) {
    const path = route.path.replace(/:\w+/g, 'value');
    expect(matchRoute(platformContract, route.method, path)).toMatchObject({ group, name });
  }
});

test('a wildcard holds slashes, and is decoded once', () => {
  expect(matchRoute(platformContract, 'get', '/workspaces/w/files/a/b%2520c.md')?.params).toEqual({
    id: 'w',
    path: 'a/b%20c.md',
  });
});

test('any other parameter is one segment', () => {
  expect(matchRoute(platformContract, 'GET', '/workspaces/w/memory/a/b')).toBeUndefined();
});
