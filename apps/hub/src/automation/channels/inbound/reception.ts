/** What became of an event. */
export interface Reception {
  readonly status: 'accepted' | 'ignored' | 'no_channel' | 'unknown_agent';
  /** Why no agent got it, in words for its sender. */
  readonly explanation?: string;
  readonly requested_slug?: string;
  readonly available_slugs?: string[];
}
