import { randomUUID } from 'node:crypto';
import { messageSend, readMessage, type Activity, type OutgoingMessage } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import type { ActivityQuery } from '../messaging/activity/read.js';

/** Sends a text message, and gives the hub's answer. */
export function say(
  from: Pick<TestWorkspace, 'api'>,
  to: TestWorkspace,
  text: string,
  more: Partial<OutgoingMessage> = {},
): Promise<unknown> {
  const body = messageSend({ text, messageId: randomUUID(), ...more });
  return from.api.a2a.send({ params: to.params, body });
}

/** Reads an inbox: what is unread, unless the query has a cursor. */
export function inbox(
  { api, params }: Pick<TestWorkspace, 'api' | 'params'>,
  query: ActivityQuery = {},
): Promise<Activity[]> {
  return api.activity.list({ params, query: { type: 'a2a_receive', unread: true, ...query } });
}

export const textsOf = (rows: Activity[]): string[] =>
  rows.map((row) => readMessage(row.request_body).text);

export async function delegate(
  from: TestWorkspace,
  to: TestWorkspace,
  task: string,
  idempotency_key?: string,
): Promise<string> {
  const body = { target_id: to.id, task, idempotency_key };
  return (await from.api.delegations.create({ params: from.params, body })).delegation_id;
}

/** The newest row about a delegation. */
export async function stateOf(
  { api, params }: TestWorkspace,
  delegation_id: string,
): Promise<unknown> {
  return (await api.delegations.list({ params, query: { delegation_id } }))[0];
}
