export {
  attachPostgresStore,
  openPostgresStore,
  postgresStorePlan,
  type PostgresStore,
  type PostgresStoreOptions,
} from './postgres/store.js';
