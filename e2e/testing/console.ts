// Collects what a visitor would find in the browser's console.

/**
 * Gives a list that grows by each message and uncaught error of the context's pages and their
 * workers. The browser's own entries, such as a 404 or a deprecation, are messages too.
 */
export function watchConsole(context) {
  const messages = [];
  context.on('console', (message) =>
    messages.push(`${message.type()}: ${message.text()} (${message.location().url})`),
  );
  context.on('weberror', (webError) => messages.push(`uncaught: ${webError.error().stack}`));
  return messages;
}
