//! Exact and ball arithmetic for Logand.

mod budget;
mod integer;
mod rational;

pub use budget::{Budget, Exhausted};
pub use integer::Integer;
pub use rational::Rational;
