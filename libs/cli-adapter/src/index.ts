export { writeOutput } from './output/write.js';
