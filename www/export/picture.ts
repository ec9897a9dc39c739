// The map as a picture, with its legend and its sentence: as SVG, and from that as pixels.

import { Plot } from "../map/plot.js";
import { prepare } from "../map/canvas.js";
import { SvgPaper, legalInXml, svgImage, svgNode } from "./svg-paper.js";

const MARGIN = 12;
const CAPTION_LINES = 3;

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

/** Everything is placed where the page has it. */
export function pictureOf(root: ShadowRoot): Picture {
  const [app, pictures] = [root.querySelector(".app"), root.querySelector(".pictures")] as [
    Element,
    Element,
  ];
  const origin = pictures.getBoundingClientRect();
  const boxOf = (element: Element): DOMRect => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x + MARGIN, y - origin.y + MARGIN, width, height);
  };
  const { color, backgroundColor, fontSize } = getComputedStyle(app);
  const em = parseFloat(fontSize);
  const bottom = boxOf(root.querySelector(".legend") ?? pictures).bottom;
  const width = Math.ceil(origin.width + 2 * MARGIN);
  const height = Math.ceil(bottom + 1.4 * em * CAPTION_LINES + MARGIN);

  const drawn = Array.from(pictures.querySelectorAll(".canvases"), (holder, i) =>
    drawing(holder, boxOf(holder), `clip${i}`),
  );
  const symbols = Array.from(root.querySelectorAll(".stage .legend svg"), (symbol) => {
    const { x, y, width, height } = boxOf(symbol);
    return svgNode(
      "svg",
      { x, y, width, height, viewBox: "0 0 24 16" },
      ...Array.from(symbol.children, (path) => path.cloneNode()),
    );
  });
  const swatches = Array.from(pictures.querySelectorAll(".swatch i"), (swatch) => {
    const { x, y, width, height } = boxOf(swatch);
    return svgNode("rect", { x, y, width, height, fill: getComputedStyle(swatch).backgroundColor });
  });
  const labels = Array.from(
    root.querySelectorAll(".stage .legend span, .stage figcaption span"),
    (label) => {
      const { right, y, height } = boxOf(label);
      const size = parseFloat(getComputedStyle(label).fontSize);
      const x = label.firstElementChild
        ? boxOf(label.firstElementChild).right + 0.3 * size
        : right - boxOf(label).width;
      return svgNode(
        "text",
        { x, y: y + height / 2 + 0.35 * size, "font-size": size },
        label.textContent.trim(),
      );
    },
  );
  const said = [".standing h2", ".narration p"].map(
    (part) => root.querySelector(part)?.textContent.replace(/\s+/g, " ").trim() ?? "",
  );
  const lines = [String(said[0]), ...wrapped(String(said[1]), origin.width / (0.52 * em))].slice(
    0,
    CAPTION_LINES,
  );
  const caption = lines.map((line, i) =>
    svgNode(
      "text",
      { x: MARGIN, y: bottom + 1.4 * em * (i + 0.8), "font-weight": i === 0 ? 700 : 400 },
      line,
    ),
  );

  const look = {
    fill: color,
    "font-family": "sans-serif",
    "font-size": em,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  const ground = svgNode("rect", { width, height, fill: backgroundColor });
  const svg = svgNode(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, ...look },
    ground,
    ...drawn,
    ...symbols,
    ...swatches,
    ...labels,
    ...caption,
  );
  return { svg: new XMLSerializer().serializeToString(svg), width, height };
}

export async function pixelsOf(
  { svg, width, height }: Picture,
  ratio: number,
): Promise<CanvasRenderingContext2D> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const context = prepare(document.createElement("canvas"), [width, height], ratio);
  context.drawImage(image, 0, 0, width, height);
  return context;
}

/** A plot's marks and axes become paths. A chart stays the pixels that it is. */
function drawing(holder: Element, { x, y, width, height }: DOMRect, name: string): SVGElement {
  const plot = Plot.all.get(holder);
  if (!plot) return svgImage(holder.firstElementChild as HTMLCanvasElement, [x, y, width, height]);
  const group = svgNode("g", { transform: `translate(${x} ${y})` });
  const paper = new SvgPaper(group, name);
  plot.paintOn(paper, "still");
  plot.paintOn(paper, "moving");
  const frame = new DOMParser().parseFromString(
    legalInXml(plot.frameAsSvg() ?? "<svg/>"),
    "image/svg+xml",
  );
  group.append(...Array.from(frame.documentElement.children));
  return group;
}

function wrapped(text: string, width: number): string[] {
  return (
    text.match(new RegExp(`\\S.{0,${Math.max(10, Math.floor(width))}}(?=\\s|$)|\\S+`, "g")) ?? []
  );
}
