/** `safeToRepeat` or `parent_id` as `safe-to-repeat` or `parent-id`. */
export function kebabCase(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '-')
    .replaceAll('_', '-')
    .toLowerCase();
}
