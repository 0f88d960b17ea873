import { initClient, isAppRoute } from '@ts-rest/core';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { platformContract } from '../platform-contract.js';
import { defineRoute } from './define-route.js';
import { listRoutes } from './list-routes.js';

const responses = { 200: z.string() };

test('a path whose parameters are not declared fails where it is written', () => {
  expect(() =>
    defineRoute({ method: 'GET', path: '/a/:id', summary: 'A', responses }, { auth: 'none' }),
  ).toThrow('has the parameters [id], but declares []');
});

test('only a GET is safe to repeat, and only a DELETE destructive, unless the route says so', () => {
  const metadataOf = (method) =>
    defineRoute({ method, path: '/a', summary: 'A', responses }, { auth: 'admin' }).metadata;
  expect(metadataOf('GET')).toMatchObject({
    safeToRepeat: true,
    destructive: false,
    hubAuth: 'admin',
  });
  expect(metadataOf('DELETE')).toMatchObject({ safeToRepeat: false, destructive: true });
});

test('no method and path is declared twice', () => {
  const keys = listRoutes(platformContract).map(({ route }) => `${route.method} ${route.path}`);
  expect(keys).toEqual([...new Set(keys)]);
});

test("ts-rest's own client takes the contract", async () => {
  expect(listRoutes(platformContract).filter(({ route }) => !isAppRoute(route))).toEqual([]);
  const client = initClient(platformContract, {
    baseUrl: '',
    api: async ({ method, path }) => ({
      status: 200,
      body: `${method} ${path}`,
      headers: new Headers(),
    }),
  });
  expect((await client.discovery.peers({ params: { id: 'w' } })).body).toBe(
    'GET /registry/w/peers',
  );
});
