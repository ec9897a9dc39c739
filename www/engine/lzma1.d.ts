// The package's own types are its source, which does not pass this project's stricter checks.

export function compress(data: Uint8Array, level: number): Uint8Array;
export function decompress(data: BufferSource): Uint8Array<ArrayBuffer>;
