import { parseYaml } from '@ligand/contracts/formats';
import { decodeText } from '@ligand/std/text';

/** JSON is tried first, as an export may be larger than the YAML reader allows. */
export function readTeamFile(bytes: Uint8Array): unknown {
  const text = decodeText(bytes, 'The file');
  try {
    return JSON.parse(text);
  } catch {
    return parseYaml(text).value;
  }
}
