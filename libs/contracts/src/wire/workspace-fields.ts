import * as z from 'zod';
import { textUpTo } from './scalars.js';

// The rules for what may be written to a workspace.

const SYSTEM_FOLDER = /^\/+(etc|var|proc|sys|dev|boot|sbin|bin|lib|usr)(\/|$)/;

const line = (maxBytes: number): z.ZodString =>
  textUpTo(maxBytes).regex(/^[^\r\n]*$/, 'must be one line');

// Molecule writes names and roles into YAML files, where these characters have a meaning.
const label = (maxBytes: number): z.ZodString =>
  line(maxBytes).regex(/^[^{}[\]|>*&!]*$/, 'must not contain any of { } [ ] | > * & !');

export const workspaceName = label(255).min(1, 'must not be empty');
export const workspaceRole = label(1000);
export const runtimeName = line(100);
export const modelName = line(100);

export const workspaceDir = z
  .string()
  .refine((path) => path === '' || path.startsWith('/'), 'must be an absolute path')
  .refine((path) => !path.includes('..'), 'must not contain ".."')
  .refine((path) => !SYSTEM_FOLDER.test(path), 'must not be in a system folder');

export const workspaceAccess = z.enum(['none', 'read_only', 'read_write']);
