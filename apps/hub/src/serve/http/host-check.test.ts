import { expect, it } from 'vitest';
import { hubOptionsFromEnv, withDefaults } from '../../base/settings.js';
import { createHostCheck } from './host-check.js';

const listed = hubOptionsFromEnv({ LIGAND_ALLOWED_HOSTS: ' https://Hub.example/, b.example:8443' });

it.each([
  [{}, 'localhost:8080', true],
  [{}, 'LOCALHOST.', true],
  [{}, '[::1]:8080', true],
  [{}, '127.0.0.1', true],
  [{}, 'host.docker.internal:8080', true],
  [{}, 'evil.example:8080', false],
  [{}, 'localhost.evil.example', false],
  [{}, '127.0.0.1.evil.example', false],
  [{ host: '::1' }, 'evil.example', false],
  [{ host: '0.0.0.0' }, 'any.example', true],
  [{ corsOrigins: ['https://app.example'] }, 'app.example', true],
  [{ allowedHosts: ['*'] }, 'any.example', true],
  [listed, 'hub.example:443', true],
  [{ ...listed, host: '0.0.0.0' }, 'any.example', false],
])('with %j, whether the hub answers to %s', (options, header, isAnswered) => {
  const check = expect(() => createHostCheck(withDefaults(options))(header));
  if (isAnswered) check.not.toThrow();
  else check.toThrow('does not answer to');
});
