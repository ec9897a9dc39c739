declare module "fmin" {
  export function nelderMead(
    f: (x: number[]) => number,
    start: number[],
    options: object,
  ): { fx: number; x: number[] };
}
