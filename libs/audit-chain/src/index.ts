export {
  deriveLedgerKey,
  isSameMac,
  type LedgerKey,
  type SignedEvent,
  type UnsignedEvent,
} from './ledger-key.js';
export { headFault, verifyChain, type ChainPage, type ChainVerdict } from './verify-chain.js';
