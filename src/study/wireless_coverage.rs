//! Two problems on one floor: fitting the loss to a survey, and placing the access point.

use std::sync::Arc;

use super::{
    Case, Exhibit, Floor, Inputs, Study, UNBOUNDED,
    dual::{Dual, Simulation, differentiated},
    floor::{Place, Radio, pade},
    radial_basis::RadialBasis,
    region, require_rows, simulated,
};
use crate::{
    algebra::{Matrix, Vector},
    message::{InputError, Message},
    method::{Options, Setting, default_for},
    probe::Limits,
    problem::{Fit, Function, Noise, Problem},
    run::Plan,
    table::Data,
};

pub const STUDY: Study = Study {
    id: "wireless-coverage",
    settings: SETTINGS,
    columns: &COLUMNS,
    sample,
    sample_walls: Some(simulated::WALLS),
    build,
};

const SETTINGS: &[Setting] = &[
    Setting::choice("task", &["fit", "place"]),
    Setting::toggle("bounded", true),
    Setting::choice("fitTo", &["measurements", "expansion"]),
    Setting::number("width", 2.5, 1e-3, 1e4),
    Setting::number("sourceX", 3.0, -1e6, 1e6),
    Setting::number("sourceY", 3.0, -1e6, 1e6),
    Setting::number("power", 10.0, -100.0, 100.0),
    Setting::number("transmitGain", 2.0, -50.0, 50.0),
    Setting::number("receiveGain", 0.0, -50.0, 50.0),
    Setting::number("referenceLoss", 40.0, 0.0, 200.0),
    Setting::number("exponent", 2.0, 0.0, 10.0),
    Setting::number("threshold", -68.0, -200.0, 50.0),
    Setting::number("alpha", 0.12, 1e-6, 100.0),
];
const COLUMNS: [&str; 3] = ["x", "y", "power"];
const MOST_WALLS: usize = 2_000;
/// The places that coverage is averaged over, and that the expansion is sampled at.
const GRID_CELLS: usize = 600;

fn sample() -> String {
    let settings = Options::defaults(SETTINGS);
    let walls = Data::read("walls", simulated::WALLS, None)
        .and_then(|data| read_walls(&data, &mut Vec::new()));
    let radio = Radio::new(walls.expect("the simulated floor is a sound table"), &settings);
    simulated::survey(&|at| {
        radio.power::<0>(source(&settings).map(Dual::from), [2.5, 0.7], at).value
    })
}

fn source(settings: &Options) -> Place {
    [settings.number("sourceX"), settings.number("sourceY")]
}

fn read<const N: usize>(
    data: &Data,
    names: [&str; N],
    notes: &mut Vec<Message>,
) -> Result<Vec<[f64; N]>, InputError> {
    let columns = data.pick(names, notes)?;
    let rows = data.rows(&columns)?;
    notes.extend(rows.notes);
    Ok(rows
        .used
        .iter()
        .map(|&row| columns.map(|column| data.table.columns[column].values[row]))
        .collect())
}

fn read_walls(data: &Data, notes: &mut Vec<Message>) -> Result<Vec<[f64; 4]>, InputError> {
    let too_many =
        InputError::new("walls", Message::new("input.too-many-entries").text("most", MOST_WALLS));
    Some(read(data, ["x1", "y1", "x2", "y2"], notes)?)
        .filter(|walls| walls.len() <= MOST_WALLS)
        .ok_or(too_many)
}

fn build(Inputs { data, walls, settings }: &Inputs) -> Result<Case, InputError> {
    let mut notes = Vec::new();
    let measurements = read(data, COLUMNS, &mut notes)?;
    require_rows(measurements.len(), 2)?;
    let walls = walls.as_ref().map_or(Ok(Vec::new()), |walls| read_walls(walls, &mut notes))?;

    let surveyed_from = source(settings);
    let range = |side: usize| {
        let ends = walls.iter().flat_map(|wall| [wall[side], wall[side + 2]]);
        let all = ends.chain(measurements.iter().map(|measurement| measurement[side]));
        let [low, high] =
            all.fold([surveyed_from[side]; 2], |[low, high], at| [low.min(at), high.max(at)]);
        [low, high.max(low + 1.0)]
    };
    let mut floor = Floor {
        extent: [range(0), range(1)],
        expansion: RadialBasis::fit(&measurements, settings.number("width")),
        radio: Radio::new(walls, settings),
        measurements,
        surveyed_from,
        settled_loss: None,
    };

    let is_bounded = settings.is_on("bounded");
    let fitting = |is_bounded| fitting(&floor, settings, is_bounded);
    let (problem, method) = if settings.is("task", "fit") {
        let [a, b] = solved(fitting(!is_bounded));
        notes.push(
            Message::new(if is_bounded { "study.without-bounds" } else { "study.with-bounds" })
                .number("a", a)
                .number("b", b),
        );
        (Some(fitting(is_bounded)), "levenberg-marquardt")
    } else {
        let [a, b] = solved(fitting(is_bounded));
        notes.push(Message::new("study.fitted-loss").number("a", a).number("b", b));
        floor.settled_loss = Some([a, b]);
        // Walls make the coverage jump, so no slope can be trusted far.
        (None, "differential-evolution")
    };
    let floor = Arc::new(floor);
    let problem = Problem { notes, ..problem.unwrap_or_else(|| placing(&floor)) };
    Ok(Case { problem, exhibit: Exhibit::Floor(floor), method })
}

fn solved(problem: Problem) -> [f64; 2] {
    let method = default_for(&problem);
    let limits = Limits::of(2_000);
    let point = Plan::with_defaults(problem, method, limits).solve().point.coordinates;
    [point[0], point[1]]
}

/// For each measurement, the power before the Padé term, and the walls crossed.
struct Survey(Vec<(f64, f64)>);

fn fitting(floor: &Floor, settings: &Options, is_bounded: bool) -> Problem {
    let expanded = || {
        floor
            .grid(GRID_CELLS)
            .into_iter()
            .map(|[x, y]| [x, y, floor.expansion.at([x, y])])
            .collect()
    };
    let samples: Vec<[f64; 3]> =
        if settings.is("fitTo", "expansion") { expanded() } else { floor.measurements.clone() };
    let (radio, from) = (&floor.radio, floor.surveyed_from);
    let path = |&[x, y, _]: &[f64; 3]| {
        (
            radio.open_power::<0>(from.map(Dual::from), [x, y]).value,
            radio.walls_crossed(from, [x, y]),
        )
    };
    let survey = Arc::new(Survey(samples.iter().map(path).collect()));
    let fit = Fit::new(survey, samples.iter().map(|[.., power]| *power).collect(), Noise::Gaussian);
    let bounds = if is_bounded { [0.0, 4.0] } else { UNBOUNDED };
    let (variables, region) =
        region(&[("a", 0.5, bounds, [0.0, 4.0]), ("b", 0.2, bounds, [0.0, 4.0])]);
    Problem::fitting(variables, fit, region)
}

impl Simulation for Survey {
    fn means<const N: usize>(&self, x: &[Dual<N>]) -> Vec<Dual<N>> {
        self.0.iter().map(|&(open, walls)| open - pade([x[0], x[1]], walls)).collect()
    }

    fn operations(&self) -> usize {
        8 * self.0.len()
    }

    fn measures(&self, _: &Vector) -> Vec<(&'static str, f64)> {
        Vec::new()
    }
}

/// The mean probability of reception over the floor, as a function of the access point's place.
struct Coverage {
    floor: Arc<Floor>,
    grid: Vec<Place>,
}

fn placing(floor: &Arc<Floor>) -> Problem {
    let ([x, y], [across, up]) = (floor.surveyed_from, floor.extent);
    let (variables, region) = region(&[("x", x, across, across), ("y", y, up, up)]);
    let coverage = Coverage { floor: floor.clone(), grid: floor.grid(GRID_CELLS) };
    Problem { maximize: true, ..Problem::plain(variables, Arc::new(coverage), region) }
}

impl Coverage {
    fn at<const N: usize>(&self, x: &Vector) -> Dual<N> {
        let (x, loss) = (Dual::variables(x), self.floor.settled_loss.unwrap_or_default());
        let receptions =
            self.grid.iter().map(|&at| self.floor.radio.reception([x[0], x[1]], loss, at));
        receptions.fold(Dual::from(0.0), |sum, reception| sum + reception) / self.grid.len() as f64
    }
}

impl Function for Coverage {
    fn value(&self, x: &Vector) -> f64 {
        self.at::<0>(x).value
    }

    fn gradient(&self, x: &Vector) -> Vector {
        Vector::from_column_slice(&self.at::<2>(x).slopes)
    }

    fn hessian(&self, x: &Vector) -> Matrix {
        differentiated(&|x| self.gradient(x), x)
    }

    fn cost(&self) -> usize {
        self.grid.len() * (30 + 3 * self.floor.radio.walls.len())
    }
}
