export { batched } from './database/batched.js';
export { checkServer } from './database/check-server.js';
export { CLUSTER_FOLDER } from './database/embedded/cluster.js';
export { copyEmbeddedDatabase } from './database/embedded/copy-cluster.js';
export type { Database, DatabaseOptions, OpenSession, Session } from './database/database.js';
export { isDatabaseDown, isUniqueViolation } from './database/errors.js';
export { migrate, migrateWithin } from './database/migrate.js';
export { connectDatabase, openDatabase } from './database/open-database.js';
export { prepared } from './database/prepared.js';
export { installJobQueues } from './jobs/boss.js';
export { jobsPlan } from './jobs/claims.js';
export type { JobAttempt, JobHandler, Jobs, Queue, QueueOptions } from './jobs/jobs.js';
export { startJobs } from './jobs/start-jobs.js';

export * from './http.js';
