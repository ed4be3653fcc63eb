// The server writes parameters.js from each family's list of parameters.

export const parameters: Record<Family, Record<string, {initial: string; help: string; choices: string[]}>>;
