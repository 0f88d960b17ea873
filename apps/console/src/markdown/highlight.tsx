import { common, createLowlight } from 'lowlight';
import type { ComponentChild } from 'preact';

const MOST_CHARACTERS = 30_000;

const lowlight = createLowlight(common);

type Node = ReturnType<typeof lowlight.highlight>['children'][number];

/** The code in coloured spans, or as it is if its language is unknown. */
export function highlight(code: string, language: string): ComponentChild {
  if (code.length > MOST_CHARACTERS || !lowlight.registered(language)) return code;
  return lowlight.highlight(language, code).children.map(render);
}

function render(node: Node): ComponentChild {
  if (node.type !== 'element') return node.type === 'text' && node.value;
  const classes = [node.properties.className].flat().join(' ');
  return <span class={classes}>{node.children.map(render)}</span>;
}
