declare module "fmin";

// eslint-disable-next-line no-var -- only `var` declares a property of globalThis
declare var fmin: {
  nelderMead: (
    f: (x: number[]) => number,
    start: number[],
    options: object,
  ) => { fx: number; x: number[] };
};
