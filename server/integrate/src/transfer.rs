//! Proofs of `nonelementary` through a change of variable.
//!
//! Let f(x) = g(u)·u′, where x is an elementary function of u. An elementary antiderivative of f would be one of g too.
//! So the decision procedures reach √(sin x) through a curve, and arcsin(x)/x through a tower. The checker proves each
//! change of variable.

use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};
use logand_verify::{Rejection, prove_reduction};

use crate::forms::is_on_curve;
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;
use crate::signs::Signs;
use crate::textbook::INVERTIBLE;
use crate::{Nonelementary, Outcome, blake, risch, trager};

/// How many changes of variable may follow each other.
const MAX_DEPTH: usize = 3;

/// Proves that a canonical formula has no elementary integral, where a decision procedure can do so after changes of variable.
pub(crate) fn refute(f: &Expr, x: &Symbol, budget: &Budget) -> Attempt<Nonelementary> {
    if is_on_curve(f, x) { on_smaller_curve(f, x, budget) } else { within(MAX_DEPTH, f, x, budget) }
}

fn decide(f: &Expr, x: &Symbol, budget: &Budget) -> Attempt<Nonelementary> {
    if is_on_curve(f, x) {
        return trager::refute(f, x, budget);
    }
    match risch::refute(f, x, budget)? {
        Outcome::Nonelementary(proof) => Ok(proof),
        _ => Err(Miss::Fails),
    }
}

/// Decides what Blake's substitution leaves. It is rational, so its inverse is algebraic.
fn on_smaller_curve(f: &Expr, x: &Symbol, budget: &Budget) -> Attempt<Nonelementary> {
    let letter = Symbol::fresh("u", |letter| f.contains(letter));
    let verified = blake::reduce(f, x, &letter, &[], budget);
    budget.check()?;
    let proof = decide(&verified.ok_or(Miss::Fails)?.reduction().integrand.substitute(&letter, &x.into()), x, budget)?;
    Ok(Nonelementary { has_parameters: f.symbols().len() > 1, is_substituted: true, ..proof })
}

fn within(depth: usize, f: &Expr, x: &Symbol, budget: &Budget) -> Attempt<Nonelementary> {
    require(depth > 0 && !is_on_curve(f, x))?;
    let search = Search::new(Signs::new(f, x, &[]), None, budget.clone());
    let change = search.first_change(INVERTIBLE, f, x)?;
    let reduced = change.integrand.substitute(&change.letter, &x.into());
    let proof = match decide(&reduced, x, budget) {
        Err(Miss::Fails) => within(depth - 1, &reduced, x, budget),
        decided => decided,
    }?;
    match prove_reduction(f, change, x, &[], budget) {
        Ok(_) => Ok(Nonelementary { has_parameters: f.symbols().len() > 1, is_substituted: true, ..proof }),
        Err(Rejection::Exhausted(cause)) => Err(cause.into()),
        Err(_) => Err(Miss::Fails),
    }
}
