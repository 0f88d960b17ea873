import { Option } from 'commander';
import { parseFilled } from './parse-text.js';

export function dataOption(): Option {
  return new Option(
    '--data <dir>',
    "the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)",
  ).argParser(parseFilled);
}
