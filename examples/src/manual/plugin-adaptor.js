export function getAdaptor(name, runtime, kit) {
  return new kit.AgentskillsAdaptor(name, runtime);
}
