import type { PlatformContract } from '@ligand/contracts';
import type { Handlers } from '@ligand/server-kit';
import type { Caller } from './caller.js';

/** The hub's handlers for one resource of the contract. */
export type HandlersOf<Group extends keyof PlatformContract> = Handlers<
  PlatformContract[Group],
  Caller
>;

/** The handlers of every resource that the hub serves. */
export type HubHandlers = { readonly [Group in keyof PlatformContract]?: HandlersOf<Group> };
