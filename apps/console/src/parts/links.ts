export const chatLink = (id: string): string => `#/chat/${id}`;
export const agentLink = (id: string, tab = ''): string => `#/agent/${id}${tab && `/${tab}`}`;
export const jobLink = (taskId: string): string => `#/jobs/${taskId}`;
