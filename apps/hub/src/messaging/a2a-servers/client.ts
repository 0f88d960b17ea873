import { AgentCard } from '@a2a-js/sdk';
import {
  ClientFactory,
  JsonRpcTransportFactory,
  RestTransportFactory,
  type Client,
} from '@a2a-js/sdk/client';
import { LigandError } from '@ligand/contracts';
import { storableText } from '@ligand/server-kit';
import { messageOf } from '@ligand/std/errors';
import { cutToBytes } from '@ligand/std/text';
import type { Dispatcher } from 'undici';
import type { Access } from './endpoint.js';
import { serverFetch } from './server-fetch.js';

const LONGEST_QUOTE_BYTES = 1000;

/** The SDK's client, in the server's version and with its credential. */
export function clientFor(
  dispatcher: Dispatcher,
  { endpoint, credential }: Access,
): Promise<Client> {
  const { url, transport, version, tenant, authentication } = endpoint;
  const fetchImpl = serverFetch(dispatcher, authentication, credential);
  const options = { fetchImpl, legacyCompat: { enabled: true } };
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- the SDK declares its options as classes, and exports neither
  const transports = [new JsonRpcTransportFactory(options), new RestTransportFactory(options)];
  const card = AgentCard.fromJSON({
    supportedInterfaces: [{ url, protocolBinding: transport, protocolVersion: version, tenant }],
  });
  return new ClientFactory({ transports }).createFromAgentCard(card);
}

/** A failed call in words that may be stored and shown. The server may have quoted the credential. */
export function explainFailure(error: unknown, credential: string | undefined): string {
  const text = error instanceof LigandError ? `${error.message} ${error.hint}` : messageOf(error);
  const safe = credential ? text.replaceAll(credential, '[REDACTED]') : text;
  return cutToBytes(storableText(safe), LONGEST_QUOTE_BYTES, '...');
}
