//! Tables for the studies whose sources give none. Each says in its first line that it is simulated.

use std::{f64::consts::TAU, fmt::Write};

use crate::probe::Chance;

const DAYS: usize = 4 * 365;
/// The first year has no observations, so that the stores can forget how they began.
const WARM_UP: usize = 365;

/// The discharge that follows from some days' rain and evaporation.
type Response<'a> = &'a dyn Fn(&[f64], &[f64]) -> Vec<f64>;

/// Wet winters, dry summers, and a gauge that errs by 8%.
pub fn catchment(discharge: Response) -> String {
    let mut chance = Chance::new(1);
    let (mut rain, mut evaporation) = (vec![0.0; DAYS], vec![0.0; DAYS]);
    let tenths = |amount: f64| (10.0 * amount).round() / 10.0;
    for day in 1..DAYS {
        let winter = libm::cos(TAU * day as f64 / 365.0);
        if chance.happens(if rain[day - 1] > 0.0 { 0.55 } else { 0.22 } + 0.1 * winter) {
            rain[day] = tenths(-7.0 * libm::log(1.0 - chance.uniform(0.0, 1.0)));
        }
        evaporation[day] = tenths(2.4 - 1.9 * winter);
    }

    let mut table = "# Simulated: no real catchment\nday,P (mm),E (mm),Q (mm)\n".to_owned();
    for (day, (flow, error)) in
        discharge(&rain, &evaporation).iter().zip(&chance.normals(DAYS)).enumerate()
    {
        let gauged = if day < WARM_UP {
            "NA".to_owned()
        } else {
            format!("{:.3}", flow * libm::exp(0.08 * error))
        };
        let _ = writeln!(table, "{},{},{},{gauged}", day + 1, rain[day], evaporation[day]);
    }
    table
}

/// Offices on both sides of a corridor, 24 m by 14 m.
pub const WALLS: &str = "# Simulated: no real building
x1,y1,x2,y2
0,0,24,0
24,0,24,14
24,14,0,14
0,14,0,0
0,6,17,6
0,8.5,13,8.5
6,0,6,6
11.5,0,11.5,6
17,0,17,6
4.5,8.5,4.5,14
9,8.5,9,14
13,8.5,13,14
18,9.5,18,14
18,9.5,24,9.5
";

/// A survey on a loose grid, with an error of 1.5 dB.
pub fn survey(power_at: &dyn Fn([f64; 2]) -> f64) -> String {
    let mut chance = Chance::new(1);
    let mut table = "# Simulated: no real measurements\nx (m),y (m),power (dBm)\n".to_owned();
    for (column, row) in (0..12).flat_map(|column| (0..7).map(move |row| (column, row))) {
        let [x, y] = [column, row]
            .map(|cell| (20.0 * f64::from(cell) + chance.uniform(4.0, 16.0)).floor() / 10.0 + 0.05);
        let _ =
            writeln!(table, "{x:.2},{y:.2},{:.1}", power_at([x, y]) + 1.5 * chance.normals(1)[0]);
    }
    table
}
