import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import {
  secretDeleted,
  secretInput,
  secretKey,
  secretMeta,
  secretSaved,
  secretScope,
} from '../wire/secret.js';

// The server has these under /settings, and again under /admin.

const list = { method: 'GET', responses: { 200: z.array(secretMeta) } } as const;

const save = {
  body: secretInput,
  responses: { 200: secretSaved.extend({ scope: secretScope }) },
} as const;

const remove = {
  method: 'DELETE',
  pathParams: z.object({ key: secretKey }),
  responses: { 200: secretDeleted.extend({ scope: secretScope }), 404: errorBody },
} as const;

const overwrites = { auth: 'admin', safeToRepeat: true, destructive: true } as const;

export const globalSecretRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      ...list,
      path: '/settings/secrets',
      summary: 'List the secrets that every workspace gets, without their values',
    },
    { auth: 'admin' },
  ),

  set: defineRoute(
    {
      ...save,
      method: 'POST',
      path: '/settings/secrets',
      summary: 'Add or replace a global secret',
    },
    overwrites,
  ),

  put: defineRoute(
    {
      ...save,
      method: 'PUT',
      path: '/settings/secrets',
      summary: 'Add or replace a global secret, with PUT',
    },
    overwrites,
  ),

  remove: defineRoute(
    { ...remove, path: '/settings/secrets/:key', summary: 'Delete a global secret' },
    { auth: 'admin' },
  ),

  adminList: defineRoute(
    { ...list, path: '/admin/secrets', summary: 'List the global secrets, under /admin' },
    { auth: 'admin' },
  ),

  adminSet: defineRoute(
    {
      ...save,
      method: 'POST',
      path: '/admin/secrets',
      summary: 'Add or replace a global secret, under /admin',
    },
    overwrites,
  ),

  adminRemove: defineRoute(
    { ...remove, path: '/admin/secrets/:key', summary: 'Delete a global secret, under /admin' },
    { auth: 'admin' },
  ),
}));
