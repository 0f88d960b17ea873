import { blocks, code, fenced, slugify } from '../page.js';
import { nameOfRef, showShape, type Schema } from './shape.js';

type Content = Record<string, { schema?: Schema }>;

interface Answer {
  readonly $ref?: string;
  readonly description?: string;
  readonly content?: Content;
}

/** The parts of an OpenAPI operation that the reference shows. */
export interface Operation {
  readonly method: string;
  readonly path: string;
  readonly operationId: string;
  readonly summary?: string;
  readonly description?: string;
  readonly parameters?: {
    name: string;
    in: string;
    required?: boolean;
    description?: string;
    schema: Schema;
  }[];
  readonly requestBody?: { content: Content };
  readonly responses: Record<string, Answer>;
}

export interface Api {
  readonly operations: Operation[];
  readonly schemas: Record<string, Schema>;
}

export function readApi(document: object): Api {
  const { paths, components } = document as {
    paths: Record<string, Record<string, Operation>>;
    components: Pick<Api, 'schemas'> & { responses?: Operation['responses'] };
  };
  const resolved = ({ responses }: Operation): Operation['responses'] =>
    Object.fromEntries(
      Object.entries(responses).map(([status, answer]) => [
        status,
        { ...components.responses?.[nameOfRef(answer.$ref ?? '')], ...answer },
      ]),
    );
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .filter(([, operation]) => 'operationId' in operation)
      .map(([method, operation]) => ({
        ...operation,
        method: method.toUpperCase(),
        path,
        responses: resolved(operation),
      })),
  );
  return { operations, schemas: components.schemas };
}

/** Writes the operations of one page, and then the types that they name. */
export class OperationWriter {
  readonly #named = new Set<string>();

  constructor(private readonly schemas: Api['schemas']) {}

  /** The client's call, with the type of each part of the request. */
  call(callee: string, { parameters = [], requestBody, operationId }: Operation): string {
    const place = (where: string): Schema | undefined => {
      const own = parameters.filter((parameter) => parameter.in === where);
      if (own.length === 0) return undefined;
      return {
        type: 'object',
        properties: Object.fromEntries(
          own.map(({ name, description, schema }) => [name, { description, ...schema }]),
        ),
        required: own.filter(({ required }) => required).map(({ name }) => name),
      };
    };
    const [sent] = Object.values(requestBody?.content ?? {});
    const body = sent?.schema && this.#unfold(sent.schema, operationId);
    const parts = Object.entries({ params: place('path'), query: place('query'), body }).flatMap(
      ([name, schema]) => (schema ? [[name, schema] as const] : []),
    );
    const required = parts
      .filter(([name, schema]) => name !== 'query' || schema.required?.length)
      .map(([name]) => name);
    const request: Schema = { type: 'object', properties: Object.fromEntries(parts), required };
    return this.#block(request, (type) => `${callee}(${parts.length > 0 ? type : ''})`);
  }

  answers({ responses, operationId }: Operation): string {
    const all = Object.entries(responses);
    const successes = all.filter(([status]) => Number(status) < 400);
    const failures = all.filter((answer) => !successes.includes(answer));
    const shown = successes.map(([status, { content = {} }]) => {
      const [[mediaType, { schema }] = ['', {}]] = Object.entries(content);
      return blocks(
        `**Answers ${status}**${mediaType && ` with ${code(mediaType)}`}`,
        schema && this.#block(this.#unfold(schema, operationId), (type) => type),
      );
    });
    const byBody = new Map<string, string[]>();
    for (const [status, { description = '', content = {} }] of failures) {
      const schema = Object.values(content)[0]?.schema;
      const type = schema ? showShape(schema, this.#named).replace(/^ *\/\/.*/gm, '') : '';
      const body = schema?.$ref ? linkTo(type) : code(type.replace(/\s+/g, ' '));
      const lead = schema ? `**Fails** with ${body}:` : '**Fails** without a body:';
      const failure = status === 'default' ? description : `${code(status)} ${description}`;
      byBody.set(lead, [...(byBody.get(lead) ?? []), failure]);
    }
    return blocks(...shown, ...[...byBody].map(([lead, list]) => [lead, ...list].join(' ')));
  }

  types(): string {
    const shown = [];
    // Showing one type may name more, which this loop then reaches too.
    for (const name of this.#named) {
      const schema = this.schemas[name] ?? {};
      const declaration = this.#block(schema, (type) => `type ${name} = ${type};`);
      shown.push(`### Type ${name}`, schema.description, declaration);
    }
    return blocks(shown.length > 0 && '## Types', ...shown);
  }

  /** A type that only this operation has is shown in place. */
  #unfold(schema: Schema, operationId: string): Schema {
    const name = nameOfRef(schema.$ref ?? '');
    const isOwn = name.toLowerCase().startsWith(operationId.toLowerCase());
    return (isOwn ? this.schemas[name] : undefined) ?? schema;
  }

  #block(schema: Schema, write: (type: string) => string): string {
    const used = new Set<string>();
    const text = fenced('ts', write(showShape(schema, used)));
    for (const name of used) this.#named.add(name);
    return blocks(text, used.size > 0 && `See ${[...used].map(linkTo).join(', ')}.`);
  }
}

const linkTo = (name: string): string => `[${name}](#${slugify(`Type ${name}`)})`;
