//! The transcendental Risch algorithm (Bronstein, Symbolic Integration I, chapters 5 to 9; Salvy, Introduction to
//! symbolic integration, 1993), for towers of exponentials, logarithms, tangents and arctangents.

mod bounds;
mod constants;
mod equation;
mod place;
mod read;
mod reduce;
mod tower;
mod write;

use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};
use logand_verify::Domain;

use crate::forms::split_constant;
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;
use crate::{Nonelementary, Obstacle, Outcome, Unknown};
pub(crate) use read::is_in_tower;
use tower::Tower;
use write::Writer;

pub(crate) fn integrate(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let (tower, element) = Tower::read(f, x, &search.budget)?;
    let found = reduce::reduce(&tower, element)?;
    require(found.rest.is_empty())?;
    Writer::new(tower, f, x).integral(&found, search)
}

/// Finds the elementary part of an integral, and hands the terms that remain back to the search, which may know special
/// functions for them.
pub(crate) fn integrate_with_rest(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let (tower, element) = Tower::read(f, x, &search.budget)?;
    let found = reduce::reduce(&tower, element)?;
    let mut writer = Writer::new(tower, f, x);
    // Waves come in conjugate pairs, whose sum is real.
    let (waves, others): (Vec<_>, Vec<_>) = found.rest.iter().partition(|(obstacle, _)| *obstacle == Obstacle::Wave);
    let waves = writer.sum(&waves.into_iter().map(|(_, part)| part.clone()).collect::<Vec<_>>())?;
    let parts = others.into_iter().map(|(_, part)| part).chain([&waves]).filter(|part| !part.is_zero());
    let rest = parts.map(|part| writer.element(part)).collect::<Result<Vec<_>, _>>()?;
    let elementary = writer.integral(&found, search)?;
    if !elementary.value.is_zero() {
        search.forget_failures();
    }
    Ok(search.integrate(&Expr::sum(rest), x)? + elementary)
}

/// Proves that a canonical formula has no elementary integral, or says which hypothesis of the proof is in doubt. It
/// fails if the integral is elementary, or the formula lies in no tower.
pub(crate) fn refute(f: &Expr, x: &Symbol, budget: &Budget) -> Attempt<Outcome> {
    // A factor that is not zero changes nothing, whatever constants it holds.
    let split = split_constant(f, x);
    let is_nonzero = |factor: &Expr| Domain::of(factor, &[]).sign(factor, budget).is_some();
    let (_, kept): (Vec<Expr>, Vec<Expr>) = split.constant.factors().iter().cloned().partition(is_nonzero);
    let essential = Expr::product(kept) * split.varying;
    let (tower, element) = Tower::read(&essential, x, budget)?;
    let &(obstacle, _) = reduce::reduce(&tower, element)?.rest.first().ok_or(Miss::Fails)?;
    if !tower.is_faithful(&essential) {
        return Ok(Outcome::Unknown(Unknown::UndecidedConstants));
    }
    let has_parameters = f.symbols().iter().any(|letter| letter != x);
    Ok(Outcome::Nonelementary(Nonelementary { obstacle, has_parameters, is_substituted: false }))
}
