//! Exact and ball arithmetic for Logand.

mod budget;
mod integer;
mod poly;
mod rational;

pub use budget::{Budget, Exhausted};
pub use integer::Integer;
pub use poly::{Monomial, Poly, Term};
pub use rational::Rational;
