import type { ComponentChildren, VNode } from 'preact';

interface Props {
  title: string;
  about: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Page({ title, about, tools, children }: Props): VNode {
  return (
    <div class="page">
      <header>
        <div>
          <h1>{title}</h1>
          <p class="muted">{about}</p>
        </div>
        {tools}
      </header>
      {children}
    </div>
  );
}
