export { LigandError, type Problem, type ProblemInit } from './ligand-error.js';
export { codeOf, hasCode, messageOf } from './thrown.js';
