import type { HttpContext } from '@ligand/server-kit';

/** Nginx's status for a caller that left before it was answered. */
const CALLER_LEFT = 499;

/** What this hub has done since it started. */
export interface Metrics {
  /** Counts a request once it has ended. `path` is its route's pattern, never its own path. */
  countRequest(path: string, http: HttpContext): void;
  /** Counts an open WebSocket, until the function that it gives is called. */
  countSocket(): () => void;
  /** In Prometheus's text format. */
  render(): string;
}

type Sample = readonly [labels: string, value: number];

export function createMetrics(): Metrics {
  const requests = new Map<string, { count: number; ms: number }>();
  let sockets = 0;

  return {
    countRequest(path, { env: { incoming, outgoing } }) {
      const startedAt = performance.now();
      outgoing.on('close', () => {
        const isAnswered = outgoing.headersSent || outgoing.statusCode === 101;
        const status = isAnswered ? outgoing.statusCode : CALLER_LEFT;
        // Node parses only the methods that it knows, so no label needs escaping.
        const labels = `{method="${incoming.method}",path="${path}",status="${status}"}`;
        const totals = requests.get(labels) ?? { count: 0, ms: 0 };
        if (totals.count++ === 0) requests.set(labels, totals);
        totals.ms += performance.now() - startedAt;
      });
    },

    countSocket() {
      sockets++;
      return () => {
        sockets--;
      };
    },

    render() {
      const { rss, heapUsed } = process.memoryUsage();
      const { user, system } = process.cpuUsage();
      const counts = [...requests].map(([labels, { count }]): Sample => [labels, count]);
      const seconds = [...requests].map(([labels, { ms }]): Sample => [labels, ms / 1000]);
      return [
        series('molecule_http_requests_total', 'Requests that have ended.', counts),
        series('molecule_http_request_duration_seconds_total', 'Time that they took.', seconds),
        series('molecule_websocket_connections_active', 'Open WebSockets.', sockets),
        series('process_cpu_seconds_total', 'CPU time used.', (user + system) / 1e6),
        series('process_resident_memory_bytes', 'Memory in use.', rss),
        series(
          'process_start_time_seconds',
          'Unix time of the start.',
          performance.timeOrigin / 1000,
        ),
        series('nodejs_heap_size_used_bytes', 'JavaScript heap in use.', heapUsed),
      ].join('');
    },
  };
}

function series(name: string, help: string, samples: Sample[] | number): string {
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  const all: Sample[] = typeof samples === 'number' ? [['', samples]] : samples;
  const lines = all.map(([labels, value]) => `${name}${labels} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
