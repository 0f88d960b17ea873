// What a surface that is made from routes needs: a server, a mock, a command or an operator tool.

export { checkRequest, isRawBody, respellBody, type AnyRequest } from './check-request.js';
export { binaryBody, defineRoute, noBody, pathParamNames } from './define-route.js';
export { describeIssues } from './describe-issues.js';
export { readFormFields } from './form.js';
export { fromText, unwrap } from './from-text.js';
export { responseSchema } from './list-routes.js';
export { matchRoute, routesInMatchOrder, type MatchedRoute } from './match-route.js';
export { successMediaType } from './media-type.js';
export { decodeQuery, encodeQuery } from './query.js';
export { timestamp, uuid } from '../wire/scalars.js';
export { impliedAnswer } from './implied-answer.js';
