//! The elementary operations and their values.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Negate,
    /// A small whole power, by multiplication: exact for squares, and defined for negative bases.
    WholePower(i32),
    Sqrt,
    Cbrt,
    Exp,
    Expm1,
    Ln,
    Log1p,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Sec,
    Csc,
    Cot,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    /// sin(x)/x, and 1 at 0.
    Sinc,
    Gamma,
    /// Γ(x + 1), so that it has a value and a slope between the whole numbers.
    Factorial,
    LnGamma,
    Abs,
    Sign,
    Floor,
    Ceil,
    Round,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Modulo,
    Atan2,
    Hypot,
    Compare(Comparison),
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Unary {
    pub fn apply(self, a: f64) -> f64 {
        match self {
            Unary::Negate => -a,
            Unary::WholePower(n) => whole_power(a, n),
            Unary::Sqrt => a.sqrt(),
            Unary::Cbrt => libm::cbrt(a),
            Unary::Exp => libm::exp(a),
            Unary::Expm1 => libm::expm1(a),
            Unary::Ln => libm::log(a),
            Unary::Log1p => libm::log1p(a),
            Unary::Log2 => libm::log2(a),
            Unary::Log10 => libm::log10(a),
            Unary::Sin => libm::sin(a),
            Unary::Cos => libm::cos(a),
            Unary::Tan => libm::tan(a),
            Unary::Sec => 1.0 / libm::cos(a),
            Unary::Csc => 1.0 / libm::sin(a),
            Unary::Cot => 1.0 / libm::tan(a),
            Unary::Asin => libm::asin(a),
            Unary::Acos => libm::acos(a),
            Unary::Atan => libm::atan(a),
            Unary::Sinh => libm::sinh(a),
            Unary::Cosh => libm::cosh(a),
            Unary::Tanh => libm::tanh(a),
            Unary::Asinh => libm::asinh(a),
            Unary::Acosh => libm::acosh(a),
            Unary::Atanh => libm::atanh(a),
            Unary::Erf => libm::erf(a),
            Unary::Erfc => libm::erfc(a),
            Unary::Sinc => choose(a == 0.0, 1.0, libm::sin(a) / a),
            Unary::Gamma => libm::tgamma(a),
            Unary::Factorial => libm::tgamma(a + 1.0),
            Unary::LnGamma => libm::lgamma(a),
            Unary::Abs => a.abs(),
            Unary::Sign if a == 0.0 => 0.0,
            Unary::Sign => a.signum(),
            Unary::Floor => a.floor(),
            Unary::Ceil => a.ceil(),
            Unary::Round => a.round(),
        }
    }
}

impl Binary {
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Binary::Add => a + b,
            Binary::Subtract => a - b,
            Binary::Multiply => a * b,
            Binary::Divide => a / b,
            // A condition that is already settled may guard an undefined one: `x > 0 and ln(x) < 1`.
            Binary::And if a == 0.0 => 0.0,
            Binary::Or if a != 0.0 && !a.is_nan() => 1.0,
            // The rest could otherwise turn an undefined argument into an ordinary number.
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Binary::Power => libm::pow(a, b),
            Binary::Min => choose(a <= b, a, b),
            Binary::Max => choose(a >= b, a, b),
            Binary::Modulo => a - b * (a / b).floor(),
            Binary::Atan2 => libm::atan2(a, b),
            Binary::Hypot => libm::hypot(a, b),
            Binary::Compare(comparison) => f64::from(comparison.holds(a, b)),
            Binary::And | Binary::Or => f64::from(b != 0.0),
        }
    }
}

impl Comparison {
    fn holds(self, a: f64, b: f64) -> bool {
        match self {
            Comparison::Less => a < b,
            Comparison::AtMost => a <= b,
            Comparison::Equal => a == b,
            Comparison::Unequal => a != b,
            Comparison::AtLeast => a >= b,
            Comparison::Greater => a > b,
        }
    }
}

/// `if(condition, a, b)`. Only the branch that is taken has to be defined.
pub fn select(condition: f64, a: f64, b: f64) -> f64 {
    if condition.is_nan() { f64::NAN } else { choose(condition != 0.0, a, b) }
}

fn choose(first: bool, a: f64, b: f64) -> f64 {
    if first { a } else { b }
}

pub fn whole_power(base: f64, exponent: i32) -> f64 {
    match exponent {
        0 if base.is_nan() => base,
        0 => 1.0,
        2 => base * base,
        ..0 => 1.0 / whole_power(base, -exponent),
        _ => (1..exponent).fold(base, |power, _| power * base),
    }
}
