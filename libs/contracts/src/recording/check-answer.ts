import { isRecord, jsonOrText } from '@ligand/std/json';
import { createParser } from 'eventsource-parser';
import * as z from 'zod';
import type { Route } from '../route/define-route.js';
import { impliedAnswer } from '../route/implied-answer.js';
import { responseSchema } from '../route/list-routes.js';
import { errorBody } from '../wire/error-body.js';
import { contentTypeOf, type Exchange } from './exchange.js';
import { misfit, misfitsOf, note, type Finding } from './finding.js';

type Answer = Exchange['response'];

const BODY = 'response.body';

/** A refused origin, an unknown tenant, and a handler that crashed. */
const EMPTY_REFUSALS = [403, 404, 500];

/** How a path with a trailing slash is answered. */
const REDIRECTS = [301, 307, 308];

/** Whether the server took the request. */
export const isAccepted = ({ status }: Answer): boolean => status < 300;

/** Checks an answer of a route. `sent` has the request's body and path parameters. */
export function checkAnswer(route: Route, answer: Answer, sent: readonly unknown[]): Finding[] {
  if (!isAccepted(answer)) return checkRefusal(route, answer);
  if (isEmpty(answer) && impliedAnswer(route, answer.status, sent) !== undefined)
    return [note(BODY, 'is empty, but the caller needs nothing from it')];
  return checkSuccess(route, answer);
}

/** Checks the answer to a request that the contract has no route for. */
export function checkUnrouted({ request, response }: Exchange): Finding[] {
  const isPreflight = request.method.toUpperCase() === 'OPTIONS' && response.status === 204;
  if (isPreflight || REDIRECTS.includes(response.status) || isBareRefusal(response)) return [];
  if (!isAccepted(response)) return misfitsOf(errorBody, response.body, BODY);
  return [misfit('request.path', 'was served, but is not a route of the contract')];
}

/** Whether it is one of the refusals that come from outside a route, and so have no envelope. */
function isBareRefusal(answer: Answer): boolean {
  if (/json/i.test(contentTypeOf(answer))) return false;
  if (isEmpty(answer)) return EMPTY_REFUSALS.includes(answer.status);
  return answer.status === 404 && typeof answer.body === 'string';
}

function checkRefusal(route: Route, answer: Answer): Finding[] {
  const { transport, relays } = route.metadata;
  const { status, body } = answer;
  const isFailedUpgrade = transport === 'ws' && typeof body === 'string';
  const isForeign = relays === 'all' && !(isRecord(body) && 'error' in body);
  if (isBareRefusal(answer) || isFailedUpgrade || isForeign) return [];
  return checkDocument(responseSchema(route, status), answer);
}

function checkSuccess(route: Route, answer: Answer): Finding[] {
  const { transport, relays, responseType } = route.metadata;
  const { status, body } = answer;
  if (!(status in route.responses) && !relays)
    return [misfit('response.status', `${status} is not a success that the route declares`)];
  const type = contentTypeOf(answer).toLowerCase();
  if (responseType && type && !type.startsWith(responseType.replace(/;.*/, '')))
    return [misfit('response.headers.content-type', `expected ${responseType}`)];

  const schema = responseSchema(route, status);
  if (transport === 'json' || !(schema instanceof z.ZodType)) {
    const misfits = checkDocument(schema, answer);
    const isOpaque = relays && !isRecord(body) && misfits.length > 0;
    return isOpaque ? [note(BODY, 'is not a JSON object, but was relayed as it came')] : misfits;
  }
  if (transport === 'ws') return misfitsOf(z.array(schema), body ?? [], BODY);
  // A file of no fixed type may hold anything, and a recorder may have read it as JSON.
  if (transport === 'binary' && !responseType) return [];
  const text = body ?? '';
  if (typeof text !== 'string') return misfitsOf(z.string(), text, BODY);
  if (transport === 'sse') return misfitsOf(z.array(schema), eventsIn(text), BODY);
  return transport === 'text' ? misfitsOf(schema, text, BODY) : [];
}

function checkDocument(schema: Route['responses'][number], answer: Answer): Finding[] {
  if (schema instanceof z.ZodType) return misfitsOf(schema, answer.body, BODY);
  return isEmpty(answer) ? [] : [misfit(BODY, 'must be empty')];
}

/** The data of each whole event. A recording may end in the middle of one. */
function eventsIn(text: string): unknown[] {
  const events: unknown[] = [];
  createParser({ onEvent: ({ data }) => events.push(jsonOrText(data)) }).feed(text);
  return events;
}

const isEmpty = ({ body }: Answer): boolean => (body ?? '') === '';
