import type { Contract, Route } from './define-route.js';
import { listRoutes, type ListedRoute } from './list-routes.js';

/** The route that serves a request, with the decoded parameters of its path. */
export interface MatchedRoute extends ListedRoute {
  readonly params: Record<string, string>;
}

const patternsByContract = new WeakMap<Contract, (readonly [ListedRoute, RegExp])[]>();

/** Every route, so that the first to match is the right one: a word, a parameter, then a wildcard. */
export function routesInMatchOrder(contract: Contract): ListedRoute[] {
  return listRoutes(contract).sort((a, b) => rank(a.route).localeCompare(rank(b.route)));
}

/** Finds the route for a method and a path as it is written in a URL. */
export function matchRoute(
  contract: Contract,
  method: string,
  pathname: string,
): MatchedRoute | undefined {
  const patterns =
    patternsByContract.get(contract) ??
    routesInMatchOrder(contract).map((listed) => [listed, patternOf(listed.route)] as const);
  patternsByContract.set(contract, patterns);
  for (const [listed, pattern] of patterns) {
    const match = listed.route.method === method.toUpperCase() && pattern.exec(pathname);
    if (!match) continue;
    const params = Object.entries(match.groups ?? {}).map(
      ([name, text]) => [name, decode(text)] as const,
    );
    return { ...listed, params: Object.fromEntries(params) };
  }
  return undefined;
}

function rank({ path, metadata }: Route): string {
  return path
    .split('/')
    .map((segment) => (segment === `:${metadata.wildcard}` ? 2 : Number(segment.startsWith(':'))))
    .join('');
}

function patternOf({ path, metadata }: Route): RegExp {
  const source = path
    .replaceAll('.', '\\.')
    .replace(/:(\w+)/g, (_, name) => `(?<${name}>${name === metadata.wildcard ? '.' : '[^/]'}+)`);
  return new RegExp(`^${source}$`);
}

/** A stray `%` stands for itself. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
