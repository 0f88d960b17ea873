/** The size of a page: the usual one unless a positive one is asked for, and never above the most. */
export function pageSize(asked: number | undefined, usual: number, most: number): number {
  return asked !== undefined && asked > 0 ? Math.min(asked, most) : usual;
}
