export {
  createLedgerHooks,
  type LedgerFlags,
  type LedgerHooks,
  type LedgerOptions,
} from './ledger-hooks.js';
