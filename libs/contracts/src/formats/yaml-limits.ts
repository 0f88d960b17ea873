import { YamlError } from './yaml-error.js';

/** Past these, YAML is refused. The last two count what aliases repeat. */
export const yamlLimits = {
  bytes: 1024 * 1024,
  depth: 100,
  values: 200_000,
  characters: 8 * 1024 * 1024,
} as const;

export const tooLarge = (): YamlError =>
  new YamlError('yaml_too_large', `is larger than ${yamlLimits.bytes} bytes`, 'Shorten it.');

export const tooDeep = (line: number): YamlError =>
  new YamlError(
    'yaml_too_large',
    `is nested more than ${yamlLimits.depth} levels deep`,
    'Flatten it, and check that no alias refers to itself.',
    line,
  );

export const tooExpanded = (line: number): YamlError =>
  new YamlError(
    'yaml_too_large',
    `expands to more than ${yamlLimits.values} values or ${yamlLimits.characters} characters`,
    'Use fewer values and aliases.',
    line,
  );
