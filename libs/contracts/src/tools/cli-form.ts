import type { LigandError } from '../errors.js';
import { toolInputSchema } from './input-schema.js';
import type { ToolSpec } from './define-tool.js';

/** How a tool is typed in a shell, after `a2a`. */
export interface CliForm<Field extends string = string, Data = unknown> {
  /** Such as `peers` or `inbox pop`. A last `--flag` picks this tool over the one without it. */
  readonly command: string;
  /** One line for help and the prompt. The tool's `short` by default. */
  readonly summary?: string;
  /** Positional arguments in order, each as `<required>`, `[optional]` or `<all the rest...>`. */
  readonly positionals?: Partial<Record<Field, string>>;
  /** Every other argument is an option: `--its-name`, or as given here (`--attach <path>`). */
  readonly options?: Partial<Record<Field, string>>;
  /** Arguments that name local files. The tool gets them as absolute paths. */
  readonly paths?: readonly Field[];
  /** It also runs when its last word is left out. */
  readonly isDefault?: boolean;
  /** It waits for messages, so the agent shows as online meanwhile. */
  readonly listens?: boolean;
  /** What people see: a string as it is, a list as a table, an object as lines. Else the text. */
  show?(data: Data): string | object;
  /** Why the command should fail, when the tool reports that as an ordinary result. */
  failure?(data: Data): string | undefined;
  /** JSON for stderr in place of the usual report of an error, where scripts expect that. */
  errorJson?(error: LigandError, args: Partial<Record<Field, unknown>>): object | undefined;
}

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
    tool.cli === null ? [] : commandOf(tool, tool.cli ?? { command: kebab(tool.name) }),
  );
}

function commandOf(tool: ToolSpec, form: CliForm): CliCommand {
  const schema = toolInputSchema(tool);
  const argument = (field: string, spelling: string | undefined): CliArgument => {
    const property: Property = schema.properties[field] ?? {};
    return {
      field,
      spelling: spelling ?? `--${kebab(field)} ${placeholder(property)}`,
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

const kebab = (name: string): string => name.replaceAll('_', '-');
