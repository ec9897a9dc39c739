//! Methods that draw random numbers.

pub mod aba;
pub mod annealing;
pub mod cma_es;
pub mod crs;
pub mod differential_evolution;
pub mod genetic;
pub mod particle_swarm;
mod population;
