// What Ligand's own packages share. They are released together; nobody else should import this.

export { printable, printableLines, renderJson } from './output/printable.js';
export { renderTable, renderValue } from './output/table.js';
export { writeOutput } from './output/write.js';
