//! Antiderivatives in special functions: erf, erfi, Ei, li, Si, Ci, Shi, Chi and Li₂.
//!
//! The textbook's substitutions and parts run as usual, with a few more techniques at which they can end. Failing
//! that, Risch's algorithm or the method of Risch and Norman splits off the terms that these techniques know.

mod dilogarithm;
mod exponential;
mod fractions;
mod logarithm;

use logand_expr::{Expr, Func, Symbol};

use crate::forms::{is_algebraic, rewrite};
use crate::primitive::{Attempt, require};
use crate::search::{Search, Technique};
use crate::{norman, risch, textbook};

const TECHNIQUES: &[Technique] = &[
    exponential::integrate,
    exponential::reciprocal,
    logarithm::substitute,
    logarithm::of_power,
    dilogarithm::integrate,
    dilogarithm::of_exponential,
];

/// Searches with special functions allowed.
pub(crate) fn integrate(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    require(!is_algebraic(f, x))?;
    search.allows_special = true;
    search
        .first_of(&[textbook::integrate, risch::integrate_with_rest, norman::integrate], f, x)?
        .try_map(|value| Ok(with_logarithmic_integrals(value)))
}

/// The textbook's way into the techniques here.
pub(crate) fn if_allowed(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    require(search.allows_special)?;
    search.first_of(TECHNIQUES, f, x)
}

/// Ei(ln u) is li u.
fn with_logarithmic_integrals(value: &Expr) -> Expr {
    rewrite(value, &|part| Some(Expr::call(Func::Li, part.as_call(Func::Ei)?.as_call(Func::Ln)?.clone())))
}
