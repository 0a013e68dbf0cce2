//! Proofs that a nonzero differential with simple poles has no elementary integral.

use logand_algebra::{Exhausted, FractionField};

use super::differential::Differential;
use super::divisor::Order;
use super::residues::{Orbit, orbits, single_orbit};
use super::{basis, cartier};
use crate::Obstacle;

/// Once there is a proof, a divisor is examined for a more exact reason if there are poles over at most so many points.
const MAX_EXPLAINED_POLES: usize = 6;

/// What keeps ω from having an elementary integral, if that can be proved.
pub(super) fn find(omega: &Differential<FractionField>) -> Result<Option<Obstacle>, Exhausted> {
    if omega.denom.degree() == 0 {
        return Ok(Some(Obstacle::Remainder));
    }
    if cartier::refutes(omega)? {
        return explain(omega).map(Some);
    }
    Ok(has_infinite_order(omega)?.then_some(Obstacle::InfiniteOrder))
}

/// The obstacle for a differential that is known to have one.
fn explain(omega: &Differential<FractionField>) -> Result<Obstacle, Exhausted> {
    if omega.denom.degree() <= MAX_EXPLAINED_POLES
        && let Some(orbit) = single_orbit(omega)?.filter(|orbit| is_basic(orbit, omega))
    {
        let divisor = orbit.divisor()?;
        match divisor.order(omega)? {
            Order::Infinite => return Ok(Obstacle::InfiniteOrder),
            Order::Candidate(order) if divisor.is_principal(omega, order)? => return Ok(Obstacle::Remainder),
            Order::Candidate(_) | Order::Unknown => {}
        }
    }
    Ok(Obstacle::NotLogarithmic)
}

/// Whether the divisors of a ℚ-basis of the orbit's residues are torsion only if the orbit's own divisor is. So it is
/// for the m-th roots of one constant if m is prime: their only relation is that their sum is zero.
fn is_basic(orbit: &Orbit, omega: &Differential<FractionField>) -> bool {
    let index = omega.curve.index();
    orbit.minimal.degree() == 1 && (2..index).all(|factor| !index.is_multiple_of(factor))
}

/// True only if one of Trager's divisors is not torsion, once the orbits that have logarithms are taken out.
fn has_infinite_order(omega: &Differential<FractionField>) -> Result<bool, Exhausted> {
    let (mut torsion, mut open) = (Vec::new(), Vec::new());
    for orbit in orbits(omega)? {
        let divisor = orbit.divisor()?;
        match divisor.order(omega)? {
            Order::Candidate(order) => torsion.push((divisor, order)),
            Order::Infinite | Order::Unknown => open.push(orbit),
        }
    }
    let divisors = match &open[..] {
        [orbit] if is_basic(orbit, omega) => vec![orbit.divisor()?],
        _ => basis::elements(&open, omega.curve.index())?.into_iter().flatten().map(|each| each.divisor).collect(),
    };
    let mut is_infinite = false;
    for divisor in divisors {
        is_infinite = is_infinite || divisor.order(omega)? == Order::Infinite;
    }
    torsion.iter().try_fold(is_infinite, |holds, (divisor, order)| Ok(holds && divisor.is_principal(omega, *order)?))
}
