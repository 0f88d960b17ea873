export { default } from '../dist/js/config.js';
