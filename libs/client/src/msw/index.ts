export { createHandler, createHandlers, type MockOptions } from './create-handlers.js';
export type { MockBody, MockReply, MockRequest, Override, Overrides } from './override.js';
export { sampleBody } from './sample-body.js';
