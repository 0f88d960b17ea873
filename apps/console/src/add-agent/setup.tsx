import { AFTER_SETUP, setupSteps, type McpEntry } from '@ligand/host-setup/internal';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';

export function Setup({ entry }: { entry: McpEntry }): VNode {
  const steps = setupSteps(entry);
  const hosts = [...new Set(steps.map(({ host }) => host))];
  const [chosen, choose] = useState(hosts[0]);
  return (
    <>
      <div class="row wrapped" role="group" aria-label="MCP host">
        {hosts.map((host) => (
          <button type="button" aria-pressed={host === chosen} onClick={() => choose(host)}>
            {host}
          </button>
        ))}
      </div>
      {steps
        .filter(({ host }) => host === chosen)
        .map((step) => (
          <Snippet key={step.instruction} {...step} />
        ))}
      <p class="text muted">{AFTER_SETUP}</p>
    </>
  );
}

function Snippet({ instruction, text }: { instruction: string; text: string }): VNode {
  const block = useRef<HTMLPreElement>(null);
  const [label, setLabel] = useState('Copy');
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setLabel('Copied');
    } catch {
      // A page that came by plain HTTP has no clipboard.
      if (block.current) getSelection()?.selectAllChildren(block.current);
      setLabel('Selected: now copy it');
    }
  };
  return (
    <figure>
      <figcaption>
        {instruction}
        <button type="button" aria-live="polite" onClick={() => void copy()}>
          {label}
        </button>
      </figcaption>
      <pre ref={block}>{text}</pre>
    </figure>
  );
}
