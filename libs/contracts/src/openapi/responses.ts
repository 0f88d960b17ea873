import type { ResponseObject, ResponsesObject } from 'openapi3-ts/oas31';
import type { Route, Transport } from '../route/define-route.js';
import { successMediaType } from '../route/media-type.js';
import { errorBody } from '../wire/error-body.js';
import type { NamedSchemas } from './named-schemas.js';

interface CommonError {
  readonly name: string;
  readonly status: number | 'default';
  readonly appliesTo: (route: Route) => boolean;
}

const hasBody = ({ body }: Route): boolean => typeof body === 'object';
const hasInput = (route: Route): boolean => hasBody(route) || !!(route.pathParams ?? route.query);
const isGuarded = ({ metadata }: Route): boolean => metadata.hubAuth !== 'none';

/** The refusals that routes do not list, because so many share them. */
const COMMON_ERRORS: readonly CommonError[] = [
  { name: 'BadRequest', status: 400, appliesTo: hasInput },
  { name: 'Unauthorized', status: 401, appliesTo: isGuarded },
  { name: 'Forbidden', status: 403, appliesTo: isGuarded },
  { name: 'TooLarge', status: 413, appliesTo: hasBody },
  { name: 'RateLimited', status: 429, appliesTo: () => true },
  { name: 'Failure', status: 'default', appliesTo: () => true },
];

export const MEANINGS: Readonly<Record<string, string>> = {
  201: 'Created.',
  202: 'Accepted, and not finished yet.',
  204: 'Done.',
  207: 'Done in part.',
  400: 'The request is not valid.',
  401: 'The token is missing or not live.',
  402: 'The budget is spent.',
  403: 'The caller may not do this.',
  404: 'Not found.',
  409: 'It conflicts with the current state.',
  410: 'Gone for good.',
  413: 'The request is too large.',
  429: 'A limit is reached.',
  501: 'This server does not offer it.',
  502: 'What is behind the server failed.',
  503: 'Not available now.',
};

const SUCCESSES: Readonly<Record<Transport, string>> = {
  json: 'Success.',
  text: 'The text.',
  binary: 'The file.',
  sse: 'Server-sent events. The schema describes the data of one event.',
  ws: 'A WebSocket. The schema describes one frame.',
};

/** The entries of `components.responses`. */
export function describeCommonErrors(schemas: NamedSchemas): [string, ResponseObject][] {
  const content = { 'application/json': { schema: schemas.convert(errorBody, 'output', 'Error') } };
  return COMMON_ERRORS.map(({ name, status }) => [
    name,
    { description: MEANINGS[status] ?? 'Any other failure.', content },
  ]);
}

/** The answers that a route declares, and the common errors that it can give. */
export function describeResponses(
  route: Route,
  title: string,
  schemas: NamedSchemas,
): ResponsesObject {
  const responses: ResponsesObject = {};
  for (const { name, status, appliesTo } of COMMON_ERRORS) {
    if (appliesTo(route)) responses[status] = { $ref: `#/components/responses/${name}` };
  }
  for (const [index, [status, schema]] of Object.entries(route.responses).entries()) {
    const isSuccess = Number(status) < 300;
    const mediaType = isSuccess ? successMediaType(route) : 'application/json';
    const name = `${title}Response${index === 0 ? '' : status}`;
    responses[status] = {
      description:
        MEANINGS[status] ?? (isSuccess ? SUCCESSES[route.metadata.transport] : 'Not done.'),
      ...(typeof schema === 'object' && {
        content: { [mediaType]: { schema: schemas.refer(schema, 'output', name) } },
      }),
    };
  }
  return responses;
}
