// Filling a mesh of triangles, nearest in front, with a picture stretched over it.

/** For each vertex of a square grid: x and y in pixels, its depth, and how brightly it is lit. */
export interface Mesh {
  side: number;
  xs: Float32Array;
  ys: Float32Array;
  depths: Float32Array;
  lights: Float32Array;
}

export interface Raster {
  image: ImageData;
  /** For each pixel, where on the grid it lies, across and up from 0 to 1; NaN off the mesh. */
  places: Float32Array;
}

export function rasterise(
  { side, xs, ys, depths, lights }: Mesh,
  texture: ImageData,
  width: number,
  height: number,
): Raster {
  const image = new ImageData(width, height);
  const nearest = new Float32Array(width * height).fill(Infinity);
  const places = new Float32Array(2 * width * height).fill(NaN);
  const [pixels, texels] = [image.data, texture.data];
  const [texelsAcross, texelsUp] = [texture.width - 1, texture.height - 1];

  const fill = (a: number, b: number, c: number): void => {
    const [ax, ay] = [xs[a]!, ys[a]!];
    const [bx, by, cx, cy] = [xs[b]! - ax, ys[b]! - ay, xs[c]! - ax, ys[c]! - ay];
    const area = bx * cy - by * cx;
    // Where the function is undefined, this is NaN, and the triangle is a hole.
    if (!(Math.abs(area) > 0)) return;
    const left = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx)));
    const right = Math.min(width - 1, ax + Math.max(0, bx, cx));
    const top = Math.max(0, Math.ceil(ay + Math.min(0, by, cy)));
    const bottom = Math.min(height - 1, ay + Math.max(0, by, cy));
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const wb = ((x - ax) * cy - (y - ay) * cx) / area;
        const wc = (bx * (y - ay) - by * (x - ax)) / area;
        const wa = 1 - wb - wc;
        const pixel = y * width + x;
        const depth = wa * depths[a]! + wb * depths[b]! + wc * depths[c]!;
        if (Math.min(wa, wb, wc) < -1e-4 || depth >= nearest[pixel]!) continue;

        const across = (wa * (a % side) + wb * (b % side) + wc * (c % side)) / (side - 1);
        const up =
          (wa * Math.floor(a / side) + wb * Math.floor(b / side) + wc * Math.floor(c / side)) /
          (side - 1);
        const texel =
          4 * (Math.round((1 - up) * texelsUp) * texture.width + Math.round(across * texelsAcross));
        const light = wa * lights[a]! + wb * lights[b]! + wc * lights[c]!;
        for (let part = 0; part < 3; part++)
          pixels[4 * pixel + part] = light * texels[texel + part]!;
        pixels[4 * pixel + 3] = texels[texel + 3]!;
        nearest[pixel] = depth;
        places[2 * pixel] = across;
        places[2 * pixel + 1] = up;
      }
    }
  };

  for (let row = 0; row + 1 < side; row++) {
    for (let corner = row * side; corner < (row + 1) * side - 1; corner++) {
      fill(corner, corner + 1, corner + side);
      fill(corner + 1, corner + side + 1, corner + side);
    }
  }
  return { image, places };
}
