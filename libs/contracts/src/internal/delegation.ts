// The steps of the messaging tools, which the agent's own methods run too.
// Shared by Ligand's own packages, which are released together. Nobody else should import this.

export { cancelTask } from '../tools/a2a/cancel-task.js';
export { replyToMessage } from '../tools/a2a/reply-to-message.js';
export { sendMessageToUser } from '../tools/a2a/send-message-to-user.js';
export { isQuestion, reportSilently } from '../tools/common/answer.js';
export { watchForAnswer, type Delegation, type Outcome } from '../tools/delegation/await-answer.js';
export { delegator } from '../tools/delegation/delegator.js';
export { lineageOf } from '../tools/delegation/lineage.js';
export { runDelegation } from '../tools/delegation/run-delegation.js';
export { idempotencyKey, submitDelegation } from '../tools/delegation/submit.js';
