export const onMessage = async (message) => `You said: ${message.text}`;
