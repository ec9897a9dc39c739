//! A change of units changes nothing. The generator's seed is fixed.

use optiscope::{Outcome, Status, algebra::Vector, probe::Chance, problem::Sense};
use serde_json::{Value, json};

use super::{
    cases::{self, Case},
    judge::Claims,
};
use crate::support::{for_every_method, scenario, solve, with};

/// Known misses: in some units the default stalls, and says so. The first has curved kinks that are
/// at the method's limit, and the second an asymptote that is as low as its minimum.
const MAY_STALL: [&str; 2] = ["ns-nesterov-3", "mgh12-box-3d-minimize"];

/// The same problem with one variable, the objective or one constraint multiplied by a factor.
struct Rescaled {
    scenario: Value,
    what: String,
    variables: Vector,
    objective: f64,
    constraints: Vec<f64>,
}

impl Rescaled {
    fn draw(case: &Case, chance: &mut Chance) -> Self {
        let problem = scenario(&case.scenario).prepare().unwrap().problem;
        let factor = libm::pow(10.0, chance.uniform(-12.5, 12.5).clamp(-12.0, 12.0));
        let mut json = case.started_further(1.0);
        let (mut variables, mut objective) = (Vector::repeat(problem.dimension(), 1.0), 1.0);
        let mut constraints = vec![1.0; problem.constraints.len()];
        let goal = ["minimize", "maximize"].into_iter().find(|key| json[key].is_string());
        let has_plain_constraints =
            json["subjectTo"].as_array().map(Vec::len) == Some(constraints.len());

        let what = match (chance.index(4), goal) {
            (0, Some(goal)) => {
                json[goal] = json!(format!("{factor:e}*({})", json[goal].as_str().unwrap()));
                objective = factor;
                "the objective".to_owned()
            }
            (1, _) if has_plain_constraints => {
                let k = chance.index(constraints.len());
                let sign = match problem.constraints[k].sense {
                    Sense::Equal => "=",
                    Sense::AtLeast => ">=",
                    Sense::AtMost => "<=",
                };
                let (left, right) =
                    json["subjectTo"][k].as_str().unwrap().split_once(sign).unwrap();
                json["subjectTo"][k] =
                    json!(format!("{factor:e}*({left}) {sign} {factor:e}*({right})"));
                constraints[k] = factor;
                format!("constraint {k}")
            }
            _ => {
                let i = chance.index(problem.dimension());
                stretch(&mut json, &problem.variables, i, factor);
                variables[i] = factor;
                problem.variables[i].clone()
            }
        };
        let what = format!("{}, {what} × {factor:e}", case.id);
        Self { scenario: json, what, variables, objective, constraints }
    }

    /// What the outcome claims of the problem in its own units.
    fn claims(&self, outcome: &Outcome) -> Claims {
        let mut claims = Claims::of(outcome);
        claims.point.component_div_assign(&self.variables);
        claims.stationary.iter_mut().for_each(|(_, x)| x.component_div_assign(&self.variables));
        for (multiplier, factor) in claims.multipliers.iter_mut().flatten().zip(&self.constraints) {
            *multiplier *= factor / self.objective;
        }
        claims
    }
}

/// Multiplies variable `i`, with its start and its bounds.
fn stretch(json: &mut Value, names: &[String], i: usize, factor: f64) {
    let name = names[i].as_str();
    let rewritten = |text: &str| {
        let words = text.split_inclusive(|c: char| !c.is_alphanumeric()).map(|piece| {
            let word = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            let word = word.trim_end_matches(|c: char| !c.is_alphanumeric());
            // In `2xy`, the letters are a product.
            let is_product = word.chars().all(|c| names.contains(&c.to_string()));
            match word == name || is_product {
                true => piece.replace(name, &format!("({name}/{factor:e})")),
                false => piece.to_owned(),
            }
        });
        json!(words.collect::<String>())
    };
    for key in ["minimize", "maximize", "equations", "subjectTo"] {
        match json.get_mut(key) {
            Some(Value::Array(texts)) => {
                texts.iter_mut().for_each(|t| *t = rewritten(t.as_str().unwrap()))
            }
            Some(text) => *text = rewritten(text.as_str().unwrap()),
            None => {}
        }
    }
    let multiply = |number: &mut Value| *number = json!(number.as_f64().map(|x| factor * x));
    multiply(&mut json["start"][name]);
    let sides = json.pointer_mut(&format!("/bounds/{name}")).and_then(Value::as_array_mut);
    sides.into_iter().flatten().for_each(multiply);
}

fn faults(rounds: usize, share_of_other_methods: f64) -> Vec<String> {
    let (mut chance, mut faults) = (Chance::new(1960), Vec::new());
    let cases = ["unconstrained", "constrained", "textbook"].into_iter().flat_map(cases::read);
    let is_solved = |case: &Case| {
        let outcome = solve(&case.scenario);
        case.id != "wyndor-comma" && case.is_solved(&outcome, outcome.value)
    };
    let (mut runs, mut elsewhere, mut stalled) = (0, 0, 0);
    for case in cases.filter(is_solved) {
        let problem = scenario(&case.scenario).prepare().unwrap().problem;
        for _ in 0..rounds {
            let rescaled = Rescaled::draw(&case, &mut chance);
            let mut judge = |outcome: &Outcome| {
                let falsehood =
                    rescaled.claims(outcome).falsehood(&problem, &|value| case.is_published(value));
                faults.extend(
                    falsehood.map(|what| format!("{}, {}: {what}", rescaled.what, outcome.method)),
                );
            };
            let others =
                for_every_method(&with(&rescaled.scenario, json!({ "maxEvaluations": 3_000 })));
            others
                .iter()
                .filter(|_| chance.happens(share_of_other_methods))
                .for_each(|(_, run)| judge(&solve(run)));

            let outcome = solve(&rescaled.scenario);
            judge(&outcome);
            runs += 1;
            // Another path can end at another local optimum, which the judge has just vouched for.
            match case.is_solved(&outcome, outcome.value / rescaled.objective) {
                true => {}
                false if outcome.status == Status::Converged => elsewhere += 1,
                false if outcome.status == Status::Stalled && MAY_STALL.contains(&&*case.id) => {
                    stalled += 1;
                }
                false => {
                    faults.push(format!("{} is not solved: {}", rescaled.what, outcome.message))
                }
            }
        }
    }
    println!(
        "{runs} rescaled problems, {elsewhere} at an unpublished optimum, {stalled} stalled, {} faults",
        faults.len()
    );
    assert!(50 * elsewhere <= runs, "{elsewhere} of {runs}");
    faults
}

#[test]
fn other_units_leave_verdicts_true_and_problems_solved() {
    assert_eq!(faults(1, 0.02), [""; 0]);
}

#[test]
#[ignore = "takes minutes"]
fn many_other_units_leave_verdicts_true_and_problems_solved() {
    assert_eq!(faults(10, 0.05), [""; 0]);
}
