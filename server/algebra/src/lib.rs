//! Exact and ball arithmetic for Logand.

pub mod ball;
mod budget;
mod integer;
mod poly;
mod rational;

pub use budget::{Budget, Exhausted};
pub use integer::Integer;
pub use poly::{Monomial, Poly, Term};
pub use rational::Rational;
