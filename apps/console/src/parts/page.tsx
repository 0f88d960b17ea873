import type { ComponentChildren, VNode } from 'preact';

interface Props {
  title: string;
  about: ComponentChildren;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Page({ title, about, tools, children }: Props): VNode {
  return (
    <div class="page">
      <header>
        <div>
          <h1 dir="auto">{title}</h1>
          <p class="muted">{about}</p>
        </div>
        {tools}
      </header>
      {children}
    </div>
  );
}
