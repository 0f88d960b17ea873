// What Ligand's own packages share. They are released together; nobody else should import this.

export { createProgram as createA2aProgram } from './a2a/program.js';
export { readSource } from './api/read-source.js';
export { confirm } from './api/terminal.js';
export { printable, printableLines, renderJson } from './output/printable.js';
export { renderTable, renderValue } from './output/table.js';
export { writeOutput } from './output/write.js';
