//! A tape made ready for one point at a time, which is how methods ask for values.
//!
//! Numbers and variables are put in place first. The commonest operations then have codes of their
//! own, so that each costs one jump.

use std::cell::RefCell;

use super::{
    node::Node,
    operation::{Binary, Unary},
};

#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    /// Each number's place and value.
    numbers: Vec<(u32, f64)>,
    /// Each variable's place and index.
    loads: Vec<(u32, u32)>,
    instructions: Vec<Instruction>,
}

#[derive(Clone, Copy, Debug)]
struct Instruction {
    code: Code,
    place: u32,
    a: u32,
    b: u32,
}

#[derive(Clone, Copy, Debug)]
enum Code {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// (a − b)², the stuff of every sum of squares. The difference goes in the place before.
    SquaredDifference,
    /// Whatever the node at the place says.
    Other,
}

thread_local! {
    /// Room for one evaluation, kept so that the next need not allocate.
    static SCRATCH: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

impl Program {
    pub fn new(nodes: &[Node]) -> Self {
        let mut program = Self::default();
        let squares_last = |place: usize| {
            place > 0 && nodes.get(place) == Some(&Node::Unary(Unary::WholePower(2), place - 1))
        };
        for (place, node) in nodes.iter().enumerate() {
            let mut write = |code, a: usize, b: usize| {
                program.instructions.push(Instruction {
                    code,
                    place: place as u32,
                    a: a as u32,
                    b: b as u32,
                });
            };
            match *node {
                Node::Number(bits) => program.numbers.push((place as u32, f64::from_bits(bits))),
                Node::Variable(i) => program.loads.push((place as u32, i as u32)),
                Node::Binary(Binary::Add, a, b) => write(Code::Add, a, b),
                Node::Binary(Binary::Subtract, ..) if squares_last(place + 1) => {}
                Node::Binary(Binary::Subtract, a, b) => write(Code::Subtract, a, b),
                Node::Binary(Binary::Multiply, a, b) => write(Code::Multiply, a, b),
                Node::Binary(Binary::Divide, a, b) => write(Code::Divide, a, b),
                Node::Unary(Unary::WholePower(2), a) => match nodes[a] {
                    Node::Binary(Binary::Subtract, a, b) if squares_last(place) => {
                        write(Code::SquaredDifference, a, b)
                    }
                    _ => write(Code::Multiply, a, a),
                },
                _ => write(Code::Other, place, place),
            }
        }
        program
    }

    /// Runs the program for `nodes` at `x`, and shows `read` the value of every place.
    pub fn run<T>(&self, nodes: &[Node], x: &[f64], read: impl FnOnce(&[f64]) -> T) -> T {
        SCRATCH.with_borrow_mut(|values| {
            values.resize(nodes.len(), 0.0);
            self.fill(nodes, x, values);
            read(values)
        })
    }

    fn fill(&self, nodes: &[Node], x: &[f64], values: &mut [f64]) {
        for &(place, number) in &self.numbers {
            values[place as usize] = number;
        }
        for &(place, i) in &self.loads {
            values[place as usize] = x[i as usize];
        }
        for &Instruction { code, place, a, b } in &self.instructions {
            let (a, b) = (values[a as usize], values[b as usize]);
            values[place as usize] = match code {
                Code::Add => a + b,
                Code::Subtract => a - b,
                Code::Multiply => a * b,
                Code::Divide => a / b,
                Code::SquaredDifference => {
                    values[place as usize - 1] = a - b;
                    (a - b) * (a - b)
                }
                Code::Other => nodes[place as usize].apply(values),
            };
        }
    }
}
