import type { CliForm } from './cli-form.js';
import { toolInputSchema, type ToolSpec } from './define-tool.js';

/** One argument of a tool as a shell spells it. */
export interface CliArgument {
  readonly field: string;
  /** `<id>`, or `--limit <n>`. */
  readonly spelling: string;
  readonly description: string;
  readonly isRequired: boolean;
  readonly isList: boolean;
}

/** A tool's CLI form with every default filled in. */
export interface CliCommand {
  readonly tool: ToolSpec;
  readonly form: CliForm;
  readonly words: readonly string[];
  readonly flag: string | undefined;
  readonly summary: string;
  readonly positionals: readonly CliArgument[];
  readonly options: readonly CliArgument[];
}

interface Property {
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
}

/** The commands of all tools that have one. A tool that declares no form is named as it is. */
export function cliCommands(tools: readonly ToolSpec[]): CliCommand[] {
  return tools.flatMap((tool) =>
    tool.cli === null ? [] : commandOf(tool, tool.cli ?? { command: withHyphens(tool.name) }),
  );
}

function commandOf(tool: ToolSpec, form: CliForm): CliCommand {
  const schema = toolInputSchema(tool);
  const argument = (field: string, spelling: string | undefined): CliArgument => {
    const property: Property = schema.properties[field] ?? {};
    return {
      field,
      spelling: spelling ?? `--${withHyphens(field)} ${placeholder(property)}`,
      description: property.description ?? '',
      isRequired: schema.required?.includes(field) ?? false,
      isList: property.type === 'array',
    };
  };
  const { positionals = {}, options = {} } = form;
  const parts = form.command.split(' ');
  return {
    tool,
    form,
    words: parts.filter((part) => !part.startsWith('--')),
    flag: parts.find((part) => part.startsWith('--')),
    summary: form.summary ?? tool.short,
    positionals: Object.keys(positionals).map((field) => argument(field, positionals[field])),
    options: Object.keys(schema.properties)
      .filter((field) => !Object.hasOwn(positionals, field))
      .map((field) => argument(field, options[field])),
  };
}

function placeholder({ type, enum: choices }: Property): string {
  if (choices) return `<${choices.join('|')}>`;
  if (type === 'boolean') return '[true|false]';
  if (type === 'object') return '<json>';
  return type === 'integer' || type === 'number' ? '<n>' : '<value>';
}

/** Not `kebabCase`: a user's tool with capitals in a name keeps them in its command and flags. */
const withHyphens = (name: string): string => name.replaceAll('_', '-');
