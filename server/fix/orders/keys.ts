// A command's key names the connection that sent it, so the journal alone says whose order each one is.

/** The ClOrdID or QuoteID follows it. */
export const keyPrefix = (connectionId: string) => `${connectionId}:`;

export const disconnectPrefix = (connectionId: string) => `${connectionId}/disconnected-`;
