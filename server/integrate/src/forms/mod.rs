//! Recognising and rewriting the forms that integration techniques and shaping look for.

mod algebra;
mod angles;
mod polynomial;
mod primes;
mod rewrite;

pub(crate) use algebra::{combination, quotient, rationalise, split_root};
pub(crate) use angles::{Angle, Family, Point, pythagoras};
pub(crate) use polynomial::{Linear, coefficients, degree, is_algebraic, is_on_curve, is_polynomial, is_rational};
pub(crate) use primes::over_primes;
pub(crate) use rewrite::{
    Radical, common_measure, in_powers_of, length, negated, oriented, radicals, rewrite, shortest, split_constant,
    tidy_arguments, try_map, unwind,
};
