//! Where a problem lives: its bounds, its start and its view, checked and filled in.

use indexmap::IndexMap;

use super::Scenario;
use crate::{
    algebra::Vector,
    message::{InputError, Message, Warning},
    problem::{Bounds, Problem, Region},
};

/// Beyond this, a width or a square overflows.
const LARGEST: f64 = 1e100;
/// A range must hold enough floating-point numbers to search and to draw.
const NARROWEST: f64 = 1e-11;

/// `user`'s entries override `defaults`, variable by variable.
pub fn read_region(
    variables: &[String],
    user: &Scenario,
    defaults: &Scenario,
) -> Result<Region, InputError> {
    check_names("start", user.start.iter().flat_map(IndexMap::keys), variables)?;
    check_names("bounds", user.bounds.iter().flat_map(IndexMap::keys), variables)?;
    check_names("view", user.view.iter().flat_map(IndexMap::keys), variables)?;

    let read = |(i, name): (usize, &String)| Axis::read(i, name, user, defaults);
    let axes: Vec<Axis> = variables.iter().enumerate().map(read).collect::<Result<_, _>>()?;
    let column = |part: fn(&Axis) -> f64| Vector::from_vec(axes.iter().map(part).collect());
    Ok(Region {
        bounds: Bounds {
            lower: column(|axis| axis.bounds[0]),
            upper: column(|axis| axis.bounds[1]),
        },
        view: Bounds { lower: column(|axis| axis.view[0]), upper: column(|axis| axis.view[1]) },
        start: column(|axis| axis.start),
    })
}

/// A problem's region as entries that a user's own can override.
pub fn as_defaults(problem: &Problem) -> Scenario {
    fn by_name<T>(problem: &Problem, value: impl Fn(usize) -> T) -> Option<IndexMap<String, T>> {
        Some(
            problem
                .variables
                .iter()
                .enumerate()
                .map(|(i, name)| (name.clone(), value(i)))
                .collect(),
        )
    }
    let Problem { start, bounds, view, .. } = problem;
    Scenario {
        start: by_name(problem, |i| start[i]),
        bounds: by_name(problem, |i| [Some(bounds.lower[i]), Some(bounds.upper[i])]),
        view: by_name(problem, |i| [view.lower[i], view.upper[i]]),
        ..Scenario::default()
    }
}

/// Whether nothing but the start decides this variable's view.
pub fn has_default_view(name: &str, bounds: [f64; 2], user: &Scenario, preset: &Scenario) -> bool {
    let gives_view =
        |given: &Scenario| given.view.as_ref().is_some_and(|all| all.contains_key(name));
    (bounds[1] - bounds[0]).is_infinite() && !gives_view(user) && !gives_view(preset)
}

/// Says of each start that the user gave outside the bounds that it has been moved onto them.
pub fn note_moved_starts(user: &Scenario, problem: &mut Problem) {
    for (i, name) in problem.variables.iter().enumerate() {
        let given = user.start.as_ref().and_then(|start| start.get(name));
        let bound = problem.start[i];
        if let Some(&start) = given.filter(|start| **start != bound) {
            let key = if start < bound { "input.start-below" } else { "input.start-above" };
            let note = Message::new(key).text("name", name).number("start", start);
            let note = note.number("bound", bound);
            problem.warnings.push(Warning::new(format!("start.{name}"), note.clone()));
            problem.notes.push(note);
        }
    }
}

pub fn check_names<'a>(
    key: &str,
    mut given: impl Iterator<Item = &'a String>,
    variables: &[String],
) -> Result<(), InputError> {
    let known = variables.iter().map(String::as_str);
    match given.find(|name| !variables.contains(name)) {
        Some(name) => {
            Err(InputError::unknown(format!("{key}.{name}"), "unknown.variable", name, known))
        }
        None => Ok(()),
    }
}

struct Axis {
    bounds: [f64; 2],
    view: [f64; 2],
    start: f64,
}

impl Axis {
    fn read(
        index: usize,
        name: &str,
        user: &Scenario,
        preset: &Scenario,
    ) -> Result<Self, InputError> {
        fn entry<T: Copy>(map: &Option<IndexMap<String, T>>, name: &str) -> Option<T> {
            map.as_ref()?.get(name).copied()
        }
        let fault = |key: &str, reason: Message| {
            InputError::new(format!("{key}.{name}"), reason.text("name", name))
        };

        let [low, high] =
            entry(&user.bounds, name).or(entry(&preset.bounds, name)).unwrap_or_default();
        let bounds @ [low, high] =
            [low.unwrap_or(f64::NEG_INFINITY), high.unwrap_or(f64::INFINITY)];
        // In a formula, equal bounds have already made the variable a constant. A study keeps it.
        if low == high && low.abs() <= LARGEST {
            let view = view_around(low, [f64::NEG_INFINITY, f64::INFINITY], 1.0);
            return Ok(Self { bounds, view, start: low });
        }
        check_range(bounds, true).map_err(|reason| fault("bounds", reason))?;
        let is_inside = |x: &f64| (low..=high).contains(x);

        // A preset's view and start give way to the user's own bounds.
        let overlaps = |[from, to]: &[f64; 2]| *from < high && low < *to;
        let view = entry(&user.view, name).or(entry(&preset.view, name).filter(overlaps));
        view.map_or(Ok(()), |view| check_range(view, false))
            .map_err(|reason| fault("view", reason))?;
        let view = view.or((high - low).is_finite().then_some(bounds));

        let start = match entry(&user.start, name).or(entry(&preset.start, name).filter(is_inside))
        {
            Some(x) if x.is_nan() || x.abs() > LARGEST => return Err(fault("start", too_large())),
            Some(x) => x.clamp(low, high),
            None => default_start(index, bounds, view.filter(overlaps)),
        };
        Ok(Self { bounds, view: view.unwrap_or_else(|| view_around(start, bounds, 1.0)), start })
    }
}

fn too_large() -> Message {
    Message::new("input.too-large").number("most", LARGEST)
}

fn check_range([low, high]: [f64; 2], may_be_open: bool) -> Result<(), Message> {
    let is_usable = |side: f64| side.abs() <= LARGEST || (may_be_open && side.is_infinite());
    let about = |key| Err(Message::new(key).number("low", low).number("high", high));
    if !is_usable(low) || !is_usable(high) {
        Err(too_large())
    } else if low >= high {
        about("input.reversed")
    } else if high - low < NARROWEST * low.abs().min(high.abs()) + 1.0 / LARGEST {
        about("input.narrow")
    } else {
        Ok(())
    }
}

/// Off-centre, and different for neighbouring variables: centres and diagonals are too often special.
fn default_start(index: usize, [low, high]: [f64; 2], view: Option<[f64; 2]>) -> f64 {
    let (fraction, number) = if index.is_multiple_of(2) { (0.8, 2.0) } else { (0.7, 1.5) };
    match view.map(|[from, to]| [from.max(low), to.min(high)]) {
        Some([from, to]) => (from + fraction * (to - from)).clamp(low, high),
        None if number <= low => low + number * low.abs().max(1.0) / 2.0,
        None if number >= high => high - number * high.abs().max(1.0) / 2.0,
        None => number,
    }
}

/// A round-numbered window that holds the origin too, so that it stays put as the start is moved.
pub fn view_around(start: f64, [low, high]: [f64; 2], unit: f64) -> [f64; 2] {
    let decades = std::iter::successors(Some(unit), |decade| Some(10.0 * decade));
    let mut round_numbers = decades.flat_map(|decade| [5.0 * decade, 10.0 * decade, 20.0 * decade]);
    let half = round_numbers.find(|half| *half > 1.25 * start.abs()).unwrap_or(LARGEST);
    [low.max(-half), high.min(half)]
}
