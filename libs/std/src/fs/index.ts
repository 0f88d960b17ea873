export { createFile, removeAbandonedDrafts, replaceFile, syncFolder } from './atomic-write.js';
export { isAlive, openLivenessSocket } from './liveness-socket.js';
export { tryLock, waitForLock, type LockAttempt, type Unlock } from './lock.js';
export { pathSetting, textSetting } from './settings.js';
