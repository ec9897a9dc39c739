//! Formulas from other tools and from textbooks mean what their plain spellings do.

use std::f64::consts::{FRAC_2_SQRT_PI, PI};

use optiscope::{algebra::Vector, problem::Problem};
use serde_json::{Value, json};

use crate::support::{assert_near, refusal, scenario, solve, with};

const TABLE: &str = "x,y\n1,8.1\n2,3.9\n3,2.2\n4,0.9";

/// The objective and each constraint's slack, at two points that are special in no way.
fn fingerprint(problem: &Problem) -> Vec<f64> {
    let points = [0.7, -0.4]
        .map(|first| Vector::from_fn(problem.dimension(), |i, _| first + 0.29 * i as f64));
    let at = |x| {
        let slacks =
            problem.constraints.iter().map(|c| c.difference.value(x) * c.to_slack.signum());
        slacks.chain([problem.objective.value(x)]).collect::<Vec<_>>()
    };
    points.iter().flat_map(at).map(|value| if value.is_nan() { -1e9 } else { value }).collect()
}

#[track_caller]
fn assert_alike(pasted: &Value, plain: &Value) {
    let [found, expected] = [pasted, plain].map(|json| {
        scenario(json).prepare().unwrap_or_else(|error| panic!("{json}: {error}")).problem
    });
    assert_eq!(found.variables, expected.variables, "{pasted}");
    assert_eq!(found.warnings, [], "{pasted}");
    let (found, expected) = (fingerprint(&found), fingerprint(&expected));
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * b.abs().max(1.0);
    assert!(
        found.len() == expected.len() && found.iter().zip(&expected).all(is_near),
        "{pasted}: {found:?} is not {expected:?}"
    );
}

#[track_caller]
fn assert_functions(cases: &[(&str, &str)]) {
    for (pasted, plain) in cases {
        assert_alike(&json!({ "minimize": pasted }), &json!({ "minimize": plain }));
    }
}

#[track_caller]
fn assert_constraints(objective: &str, cases: &[(&str, &[&str])]) {
    for (pasted, plain) in cases {
        let problem =
            |constraints: &[&str]| json!({ "minimize": objective, "subjectTo": constraints });
        assert_alike(&problem(&[pasted]), &problem(plain));
    }
}

#[test]
fn latex_is_read_as_desmos_and_wikipedia_write_it() {
    assert_functions(&[
        (r"\left(x-1\right)^{2}+\frac{1}{2}\left(y-2\right)^{2}", "(x-1)^2 + (y-2)^2/2"),
        (r"{\displaystyle f(x,y)=\left(1.5-x+xy\right)^{2}.}", "(1.5 - x + x*y)^2"),
        ("f ( x ) = x 2\n{\\displaystyle f(x)=x^{2}}", "x^2"),
        (
            r"$$\frac12 x^2 + \dfrac{y}{\sqrt{2\pi}}\,\mathrm{e}^{-x}$$",
            "x^2/2 + y*exp(-x)/sqrt(2*pi)",
        ),
        (
            r"\[ -20\exp \left[-0.2{\sqrt {0.5\left(x^{2}+y^{2}\right)}}\right] \]",
            "-20*exp(-0.2*sqrt(0.5*(x^2+y^2)))",
        ),
        (r"\sin ^{2}3\pi x+\cos\omega t\cdot\sin^{-1}(x)", "sin(3*pi*x)^2 + cos(omega*t)*asin(x)"),
        (
            r"\left|x-\left|y\right|\right|+\lvert x\rvert\lfloor 3y\rfloor",
            "abs(x - abs(y)) + abs(x)*floor(3*y)",
        ),
        (r"\begin{aligned} f(x,y) &= (x-1)^2 \\ &+ y^2 \end{aligned}", "(x-1)^2 + y^2"),
        (r"\sqrt[3]{x}+\sqrt[4]{y^2}+{x \over 1+y}", "cbrt(x) + (y^2)^0.25 + x/(1+y)"),
        (r"\log_{10}x+\log_2 y+\log_{3}\left(x\right)", "log10(x) + log2(y) + ln(x)/ln(3)"),
        (r"2x_{1}x_{2}+x_1x_2^2+mx_{1}", "2*x_1*x_2 + x_1*x_2^2 + m*x_1"),
        (
            r"\frac{V_{\max}\theta _{1}}{K_\text{m}+\gamma(x+1)}",
            "V_max*theta_1/(K_m + gamma*(x+1))",
        ),
        (r"\Gamma(x)+\operatorname{erf}\left(x\right)", "gamma(x) + erf(x)"),
        (
            r"\min_{x,y}\ \|(x-1, y)\|_2^2 + \left\|(x,y)\right\|_1",
            "(x-1)^2 + y^2 + abs(x) + abs(y)",
        ),
        (r"\left\{x<0:-x,x<1:x^{2},2\right\}", "if(x<0, -x, if(x<1, x^2, 2))"),
        (
            r"\begin{cases}\frac12x^2&{\text{if }}|x|\leq 0.5,\\|x|,&{\text{otherwise}}\end{cases}",
            "if(abs(x)<=0.5, x^2/2, abs(x))",
        ),
    ]);
    let names =
        scenario(&json!({ "minimize": r"\Gamma(x)+\Gamma x+\Delta H+\bar{x}" })).variables();
    assert_eq!(names.unwrap(), ["Gamma", "x", "x_bar", "ΔH"]);
}

#[test]
fn a_function_is_read_as_programs_write_it() {
    assert_functions(&[
        ("lambda x: (x[0]-1)**2+(x[1]-2)**2", "(x0-1)^2 + (x1-2)^2"),
        (
            "f = lambda theta: np.square(theta[0]) + scipy.special.erf(theta[1])",
            "theta0^2 + erf(theta1)",
        ),
        ("params[0]*w[1][2] + params[1]", "params0*w12 + params1"),
        (
            "import numpy as np\ndef f(v, a=1, b=100):\n  \"\"\"A valley.\"\"\"\n  x, y = v  # unpack\n  return (a-x)**2 + \\\n b*(y-x**2)**2",
            "(1-x)^2 + 100*(y-x^2)^2",
        ),
        (
            "def f(x: float) -> float:\n  return -x if x < 0 else math.log(x, 10)",
            "if(x<0, -x, log10(x))",
        ),
        ("def f(x):\n  x1 = x[0]\n  x2 = x[1]\n  return x1 + 3*x2", "x0 + 3*x1"),
        ("@(x) (x(1)-1).^2+(x(2)-2).^2", "(x1-1)^2 + (x2-2)^2"),
        ("fun = @(x,y) x.*exp(-x.^2-y.^2);", "x*exp(-x^2-y^2)"),
        (
            "function f = g(p)\n% a bowl\nr = p(1)^2 + ...\n p(2)^2;\nf = sinc(r);\nend",
            "sin(pi*(p1^2+p2^2))/(pi*(p1^2+p2^2))",
        ),
        (
            "fr <- function(x) {\n x1 <- x[1]\n x2 <- x[2]\n 100 * (x2 - x1 * x1)^2\n}",
            "100*(x2-x1^2)^2",
        ),
        ("const f = (x, y) => x < 0 ? Math.E**x : y", "if(x<0, exp(x), y)"),
        ("f[x_, y_] := Sin[x] Log[2, y]", "sin(x)*log2(y)"),
        ("=POWER($A$1;2)+2*PI()*SQRT(B2)+LOG(B2,10)", "A1^2 + 2*pi*sqrt(B2) + log10(B2)"),
        ("eˣ + y²ˣ", "exp(x) + y^(2*x)"),
    ]);
}

#[test]
fn a_model_is_read_as_programs_write_it() {
    let spellings = [
        "return a*np.exp(-b*x)",
        "lambda x, a, b: a*np.exp(-b*x)",
        "def model(x, a, b=1):\n    y = a*np.exp(-b*x)\n    return y",
        "=a*EXP(-b*x)",
        "y ~ a*exp(-b*I(x))",
        "~ a*exp(-b*x)",
        r"y\sim ae^{-bx}",
        r"y_{1}\sim ae^{-bx_{1}}",
        r"\hat{y}_i = a e^{-b x_i}",
        "y = a*u where u = exp(-b*x)",
    ];
    let fit = |model: &str| json!({ "model": model, "data": TABLE });
    spellings.iter().for_each(|model| assert_alike(&fit(model), &fit("y = a*exp(-b*x)")));
    assert_alike(&fit("@(p,x) p(1)*exp(-p(2)*x)"), &fit("y = p1*exp(-p2*x)"));
    assert_alike(&fit("p(1)*x + p(2)"), &fit("y = p1*x + p2"));
    assert_alike(&fit("log(y) ~ a + b*x"), &fit("ln(y) = a + b*x"));
    assert_alike(&fit("y = V0exp(-kx)"), &fit("y = V0*exp(-k*x)"));
    let petals = |model| json!({ "model": model, "data": TABLE.replace("x,", "Petal.Length,") });
    assert_alike(&petals("y ~ a*Petal.Length"), &petals("y = a*Petal_Length"));
}

#[test]
fn the_words_that_lead_a_problem_in_are_passed_over() {
    let bowl = "(x-1)^2 + y^2";
    let leads =
        ["min ", "Minimize ", "minimise: ", "min z = ", "Min f(x,y) = ", "MIN = ", "min_x "];
    leads.iter().for_each(|lead| assert_functions(&[(&format!("{lead}{bowl}"), bowl)]));
    assert_functions(&[
        ("min(x, y) + x", "x + minimum(x, y)"),
        ("min -x - y", "-x-y"),
        ("f(x) = x1^2 + x2", "x1^2 + x2"),
    ]);
    let plain = json!({ "maximize": "3x + 5y", "subjectTo": ["x <= 4", "3x + 2y <= 18", "x >= 0", "y >= 0"] });
    for whole in [
        "Maximize Z = 3x + 5y\nsubject to\n  x ≤ 4\n  3x + 2y ≤ 18\n  x, y ≥ 0",
        "3x + 5y → max, x <= 4, 3x + 2y <= 18, x, y >= 0",
        "max 3x + 5y s.t. x <= 4, 3x + 2y <= b, x >= 0 and y >= 0 where b = 18",
        r"\begin{aligned}{\text{maximize}}\quad &3x+5y\\{\text{subject to}}\quad &x\le 4\\&3x+2y\le 18\\&x,y\ge 0\end{aligned}",
    ] {
        assert_alike(&json!({ "maximize": whole }), &plain);
    }
}

#[test]
fn constraints_are_read_as_textbooks_write_them() {
    let in_box = &["x >= 0", "x <= 3", "y >= 0", "y <= 3"][..];
    assert_constraints(
        "x^2 + y^2",
        &[
            ("x, y >= 0", &["x >= 0", "y >= 0"]),
            ("0 <= x, y", &["0 <= x", "0 <= y"]),
            ("x >= 0, y <= 1", &["x >= 0", "y <= 1"]),
            ("1 <= x + y, y <= 2x", &["1 <= x + y", "y <= 2x"]),
            (r"-5\leq x,y\leq 5", &["-5 <= x <= 5", "-5 <= y <= 5"]),
            ("x ∈ ]0, 3[", &in_box[..2]),
            ("(x, y) ∈ [0, 3] × [1, 2]", &["0 <= x <= 3", "1 <= y <= 2"]),
            ("x nonnegative, y free", &in_box[..1]),
            (r"x, y \in \mathbb{R}_+", &["x >= 0", "y >= 0"]),
            ("x in [0, 3]", &in_box[..2]),
            ("x, y ∈ [0,3]", in_box),
            (r"(x,y)\in [0,3]^{2}", in_box),
            ("x ∈ (-∞, 2], y in [1, inf)", &["x <= 2", "y >= 1"]),
            ("x ∈ ℝ; 0 ≤ y < ∞", &["0 <= y"]),
            ("g(x,y) = x + y = 10", &["x + y = 10"]),
            ("h(x) = x^2 - 1 <= 0", &["x^2 - 1 <= 0"]),
            ("s.t. c1: x(y) = 1", &["x*y = 1"]),
        ],
    );
    let signs = &["x1 >= 0", "x2 >= 0", "x3 >= 0"][..];
    assert_constraints(
        "x1 + x2 + x3",
        &[
            ("x1, ..., x3 >= 0", signs),
            ("x_i >= 0", signs),
            (r"x_{j}\ge 0\ \forall j", signs),
            ("x[i] >= 0 for i in range(1, 4)", signs),
            ("x_i <= i, i = 2, …, 3", &["x2 <= 2", "x3 <= 3"]),
        ],
    );
    let system = |first| json!({ "equations": [first, "x = y"] });
    assert_alike(&system("f(x, y) = x^2 + y - 2"), &system("x^2 + y = 2"));
}

#[test]
fn a_constraint_can_say_that_variables_are_whole() {
    let cases: [(&str, &[&str], &[&str]); 9] = [
        ("x, y integer", &["x", "y"], &[]),
        ("y is an integer", &["y"], &[]),
        ("int x, y", &["x", "y"], &[]),
        (r"x \in \mathbb{Z}", &["x"], &[]),
        ("x, y >= 0 and integer", &["x", "y"], &["x >= 0", "y >= 0"]),
        ("x <= 4 integer, y ∈ ℕ", &["x", "y"], &["x <= 4", "y >= 0"]),
        ("x binary", &["x"], &["0 <= x <= 1"]),
        ("y >= 0, x ∈ {-1, 0, …, 5}", &["x"], &["y >= 0", "-1 <= x <= 5"]),
        ("x, y positive integers", &["x", "y"], &["x >= 1", "y >= 1"]),
    ];
    for (text, names, rest) in cases {
        let pasted = json!({ "minimize": "x + y", "subjectTo": [text] });
        let plain = json!({ "minimize": "x + y", "subjectTo": rest, "integer": names });
        assert_alike(&pasted, &plain);
        let [found, expected] =
            [pasted, plain].map(|json| scenario(&json).prepare().unwrap().problem);
        assert_eq!(found.integer, expected.integer, "{text}");
    }
}

#[test]
fn sums_and_products_run_over_their_index() {
    assert_functions(&[
        ("sum_{i=1}^{3} (x_i - i)^2", "(x_1-1)^2 + (x_2-2)^2 + (x_3-3)^2"),
        (
            r"\sum\limits_{i=1}^2\left[100(x_{i+1}-x_i^2)^2\right] + 1",
            "100(x_2-x_1^2)^2 + 100(x_3-x_2^2)^2 + 1",
        ),
        (r"An+\sum _{i=1}^{n}x^2_i{\text{ where }}A=10, n=2", "20 + x_1^2 + x_2^2"),
        (r"\prod_{i=1}^{2}\cos\frac{x_i}{\sqrt i}", "cos(x_1)*cos(x_2/sqrt(2))"),
        (r"\sum_{i=1}^2\sum_{j=i}^2 a_{ij}x_ix_j", "a_11*x_1^2 + a_12*x_1*x_2 + a_22*x_2^2"),
        ("sum(x[i]^2, i, 1, 2) + prod(x(j), j, 1, 2)", "x1^2 + x2^2 + x1*x2"),
        ("sum((xi - i)^2, i, 1, 2)", "(x_1-1)^2 + (x_2-2)^2"),
        ("sum(x^k/k!, k, 0, 3)", "1 + x + x^2/2 + x^3/6"),
        ("Sum[k Cos[k x], {k, 1, 2}]", "cos(x) + 2cos(2x)"),
        ("lambda x: sum((x[i+1]-x[i])**2 for i in range(2))", "(x1-x0)^2 + (x2-x1)^2"),
        (
            "max([abs(x[i]) for i in range(1, 3)]) + sum([x[1], 2])",
            "max(abs(x1), abs(x2)) + x1 + 2",
        ),
        ("c = [3, 5]; sum(c_i x_i, i, 1, 2)", "3x_1 + 5x_2"),
        ("x + sum(x, i, 1, 0)", "x"),
        ("sum((x-i)^2, i = 1..2)", "(x-1)^2 + (x-2)^2"),
    ]);
    let series =
        json!({ "minimize": "sum(x_i^2, i, 1, n)", "fixed": { "n": 2 }, "start": { "x1": 1 } });
    assert_eq!(scenario(&series).variables().unwrap(), ["x1", "x2"]);
    let loss = |text| json!({ "minimize": text, "data": TABLE });
    for over_rows in [
        r"\sum_{i=1}^{n}(y_i-a-bx_i)^2",
        r"\sum_i(y_i-a-bx_i)^2",
        "sum((y[i]-a-b*x[i])^2, i, 1, 4)",
    ] {
        assert_alike(&loss(over_rows), &loss("sum((y - a - b*x)^2)"));
    }
}

#[test]
fn named_parts_stand_for_their_formulas() {
    let hat = "sin(sqrt(x^2 + y^2))/sqrt(x^2 + y^2)";
    assert_functions(&[
        ("r = sqrt(x^2 + y^2); sin(r)/r", hat),
        ("r = sqrt(x^2 + y^2)\nsin(r)/r", hat),
        ("f = sin(r)/r\nr = sqrt(s)\ns = x^2 + y^2", hat),
        ("sin(r)/r, where r = hypot(x, y)", hat),
        ("f(x, y) = (a - x)^2 + b(y - x^2)^2 with a = 1 and b = 100", "(1-x)^2 + 100(y-x^2)^2"),
        ("g(t) = t^2 + 1; g(x)*g(g(y))", "(x^2+1)*((y^2+1)^2+1)"),
        ("u = x - 1, v = 2y, u*v", "(x-1)*2y"),
        ("z = x^2\n + y\n(x + 1)", "x^2 + y*(x+1)"),
    ]);
    assert_constraints("r + x where r = y^2", &[("r <= 4", &["y^2 <= 4"])]);
}

#[test]
fn the_newer_functions_have_their_tabulated_values_and_slopes() {
    // Value, slope and curvature, from mpmath.
    let cases = [
        (
            "erfc(x)",
            10.0,
            [2.088_487_583_762_545e-45, -4.197_656_231_354_417e-44, 8.395_312_462_708_834e-43],
        ),
        ("erfc(x)", 0.0, [1.0, -FRAC_2_SQRT_PI, 0.0]),
        ("sinc(x)", 0.0, [1.0, 0.0, -1.0 / 3.0]),
        ("sinc(x)", 0.9, [0.870363232919426, -0.2763925162764017, -0.25615764119408885]),
        ("sinc(x)", 2.0, [0.45464871341284085, -0.4353977749799916, -0.01925093843284923]),
        ("np.sinc(x)", 0.0, [1.0, 0.0, -PI * PI / 3.0]),
        ("x!", 4.0, [24.0, 36.146824042363214, 59.753121285589394]),
        ("norm(x, 3, 4)", 12.0, [13.0, 12.0 / 13.0, 25.0 / 2197.0]),
        ("norm([x, 2x])^2", 0.0, [0.0, 0.0, 10.0]),
    ];
    for (text, x, expected) in cases {
        let f = &scenario(&json!({ "minimize": text })).prepare().unwrap().problem.objective;
        let x = Vector::repeat(1, x);
        for (found, expected) in
            [f.value(&x), f.gradient(&x)[0], f.hessian(&x)[0]].into_iter().zip(expected)
        {
            assert_near(&[found], &[expected], 1e-13 * expected.abs());
        }
    }
}

#[test]
fn a_vector_s_own_name_is_a_variable_only_in_version_1() {
    let names = |version| {
        let json = json!({ "version": version, "minimize": "f(x) = x1^2 + x2^2" });
        scenario(&json).prepare().unwrap().problem.variables.join(" ")
    };
    assert_eq!([names(1), names(2)], ["x x1 x2", "x1 x2"]);
}

#[test]
fn a_name_that_is_now_a_function_s_is_still_a_variable_s() {
    let names =
        scenario(&json!({ "minimize": "norm*x + prod^2 + lambda*sinc + with" })).variables();
    assert_eq!(names.unwrap(), ["lambda", "norm", "prod", "sinc", "with", "x"]);
    let stocks = json!({ "model": "return = a*x", "data": TABLE.replace('y', "return") });
    assert_eq!(scenario(&stocks).variables().unwrap(), ["a"]);
}

#[test]
fn shorthand_that_cannot_be_written_out_is_refused_with_the_cause() {
    let doubling: String = (1..40).map(|i| format!("a{i} = a{0}*a{0} + 1; ", i - 1)).collect();
    let cases = [
        ("sum(x^i, i, 1, 1e12)", "500000 operations"),
        ("sum(sum(sum(x, i, 1, 999), j, 1, 999), k, 1, 999)", "500000 operations"),
        (&(doubling + "a39"), "500000 operations"),
        ("sum(x_i, i, 1, 5000)", "1000"),
        (r"\sum_{i=1}^{n} x_i", "where n = 5"),
        (r"\sum_{i=1}^{2} x_i^2 - \cos x_i", "“x_i” stands outside"),
        ("sum(x[i/2], i, 1, 2)", "whole number"),
        ("sum(x[i] for i in range(0, 9, 2))", "steps of one"),
        ("a = b + 1; b = a*x; a + 1", "in terms of itself"),
        ("g(t) = g(t) + 1; g(x)", "nested too deeply"),
        ("a = 1; a = 2; a*x", "defined twice"),
        ("u, v = x - 1, y\nu*v", "comma"),
        ("x^2; y^2", "second formula"),
        ("x1^2 + ... + x9^2", "Dots"),
        (r"\int x", r"“\int”"),
        ("=MAX(x;0,5)", "decimal comma"),
        ("a.x + 1", "in place of the dot"),
        ("x(2) + x", "an index or a product"),
    ];
    for (text, words) in cases {
        let error = refusal(&json!({ "minimize": text })).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
    for (text, words) in [
        ("x <= 0,5", "decimal comma"),
        ("x in [0, 1, 2]", "an interval such as"),
        ("x < 0 or x > 1", "choice"),
    ] {
        let error = refusal(&json!({ "minimize": "x^2", "subjectTo": [text] })).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn an_id_may_have_capitals() {
    let written = json!({ "preset": "Rosenbrock", "method": "Nelder Mead", "options": { "BFGS": {} }, "seed": 1 });
    let plain = json!({ "preset": "rosenbrock", "method": "nelder-mead", "seed": 1 });
    assert_eq!(solve(&written), solve(&plain));
    assert_eq!(solve(&with(&plain, json!({ "method": "BFGS" }))).method, "bfgs");
}
