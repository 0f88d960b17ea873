import type { Tags } from 'yaml';

// The library follows YAML 1.1 further than the platform's readers do. It would read the `y` of a
// canvas position as true, and the folder `.` or the name `e2` as a number.
const NARROWED: readonly (readonly [sample: string, test: RegExp])[] = [
  ['y', /^(?:[Yy]es|YES|[Tt]rue|TRUE|[Oo]n|ON)$/],
  ['n', /^(?:[Nn]o|NO|[Ff]alse|FALSE|[Oo]ff|OFF)$/],
  ['.', /^[-+]?(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)$/],
  ['e2', /^[-+]?(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)[eE][-+]\d+$/],
];

export function narrowTags(tags: Tags): Tags {
  return tags.map((tag) => {
    if (typeof tag === 'string' || tag.collection) return tag;
    const narrowed = NARROWED.find(([sample]) => tag.test?.test(sample));
    return narrowed ? { ...tag, test: narrowed[1] } : tag;
  });
}
