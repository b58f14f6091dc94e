// The package points the type checker at its sources, which do not pass this project's settings.
export function compress(bytes: Uint8Array, effort: number): Uint8Array;
