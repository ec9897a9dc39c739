//! Drawing on the page's canvases.

use plotters::{coord::Shift, prelude::*};
use plotters_canvas::CanvasBackend;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::{
    boundary::{Thrown, from_js},
    jobs::MapJob,
    stage::Stage,
};
use crate::{
    plot::{self, Chart, Ink, Insets, Rgb, Viewport},
    run::Timeline,
};

#[derive(Deserialize, Tsify)]
pub struct MapLayout {
    ink: Ink,
    insets: Insets,
    viewport: Viewport,
    titles: [String; 2],
}

#[derive(Deserialize, Tsify)]
pub struct ChartStyle {
    ink: Ink,
    /// For convergence, one for each lane. Otherwise: current, accepted, rejected.
    #[tsify(type = "number[][]")]
    colours: Vec<Rgb>,
    titles: [String; 2],
}

fn surface(canvas: HtmlCanvasElement) -> Thrown<DrawingArea<CanvasBackend, Shift>> {
    let backend =
        CanvasBackend::with_canvas_object(canvas).ok_or("the canvas has no 2D context")?;
    Ok(backend.into_drawing_area())
}

fn thrown(error: impl std::error::Error) -> JsValue {
    JsError::from(error).into()
}

#[wasm_bindgen(js_name = drawAxes)]
pub fn draw_axes(canvas: HtmlCanvasElement, layout: Ts<MapLayout>) -> Thrown {
    let MapLayout { ink, insets, viewport, titles: [x, y] } = from_js(&layout)?;
    plot::draw_map_axes(&surface(canvas)?, &ink, insets, viewport, [&x, &y]).map_err(thrown)
}

#[wasm_bindgen]
impl MapJob {
    #[wasm_bindgen(js_name = drawColourBar)]
    pub fn draw_colour_bar(&self, canvas: HtmlCanvasElement, layout: Ts<MapLayout>) -> Thrown {
        let MapLayout { ink, insets, .. } = from_js(&layout)?;
        plot::draw_colour_bar(&surface(canvas)?, &ink, insets, &self.0.levels).map_err(thrown)
    }
}

/// A chart's data, which can be drawn again at any size.
#[wasm_bindgen]
pub struct Figure(Chart);

#[wasm_bindgen]
impl Figure {
    pub fn draw(&self, canvas: HtmlCanvasElement, style: Ts<ChartStyle>) -> Thrown {
        let ChartStyle { ink, colours, titles: [x, y] } = from_js(&style)?;
        self.0.draw(&surface(canvas)?, &ink, &colours, [&x, &y]).map_err(thrown)
    }
}

#[wasm_bindgen]
impl Stage {
    pub fn convergence(&self) -> Figure {
        let problem = &self.prepared.problem;
        let curves: Vec<_> = self.lanes.iter().map(Timeline::curve).collect();
        let optimum = self.prepared.optima.first().map(|x| problem.objective.value(x));
        Figure(plot::convergence(&curves, problem.sign(), optimum))
    }

    pub fn profile(&self) -> Option<Figure> {
        plot::profile(&self.prepared.problem, self.focused_step()?).map(Figure)
    }

    #[wasm_bindgen(js_name = parallelCoordinates)]
    pub fn parallel_coordinates(&self) -> Option<Figure> {
        plot::parallel_coordinates(self.focused_step()?).map(Figure)
    }
}
