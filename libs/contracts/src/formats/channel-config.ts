import * as z from 'zod';
import { accepted } from './accepted.js';
import { mapping, oneOf, unchecked, type Link } from './rules.js';
import { isMapping } from './yaml-values.js';

const neededKeys = Object.entries(accepted.channels).map(([type, ways]): Link => ({
  faults(fields) {
    const config = isMapping(fields.config) ? fields.config : {};
    if (fields.type !== type || ways.some((way) => way.every((key) => key in config))) return [];
    const [[first = '', ...partners] = [], ...others] = ways;
    const also = partners.map((key) => `, with ${key}`);
    const instead = others.map((way) => `, or else ${way.join(' with ')}`);
    const message = [`is required for ${type}`, ...also, ...instead].join('');
    return [{ path: ['config', first], message }];
  },
  json: {
    if: { properties: { type: { const: type } }, required: ['type'] },
    then: {
      required: ['config'],
      properties: { config: { type: 'object', anyOf: ways.map((required) => ({ required })) } },
    },
  },
}));

/** One channel, in a channel file or an org template. */
export const channelConfigSchema: z.ZodType = mapping(
  {
    type: oneOf(Object.keys(accepted.channels)),
    config: z.record(z.string(), z.unknown()).nullish().describe('The platform fills in ${VAR}.'),
    enabled: z.boolean().optional(),
    allowed_users: unchecked(z.array(z.string())),
  },
  { links: neededKeys, stops: ['type', 'config'] },
);
