//! Substitutions and splittings that make an algebraic integrand simpler, and hand it back to the [`Search`].
//!
//! A new radical is put back as a multiple of the old one, never as a root of its own radicand. The answer then holds
//! for negative x with no sign factor.

mod groups;
mod index;
mod mobius;
mod nested;
mod root;

use logand_expr::{Expr, Symbol};

use crate::primitive::Attempt;
use crate::search::Search;
pub(crate) use root::StandIn;

/// Lowers the index or the depth of a radical.
pub(crate) fn simplify(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    search.first_of(&[index::lower, nested::substitute], f, x)
}

/// Splits an integrand by a symmetry of its radicands.
pub(crate) fn split(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    search.first_of(&[groups::by_exponents, mobius::substitute], f, x)
}
