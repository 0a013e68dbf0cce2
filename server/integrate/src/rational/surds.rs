//! Sums whose coefficients hold radicals, which polynomial arithmetic keeps out of denominators at any cost.

use std::collections::{BTreeMap, BTreeSet};

use logand_algebra::{Integer, Rational};
use logand_expr::{Expr, Node};

use crate::forms::shortest;

/// The numeric exponent of each base in a product. Numbers are split into primes.
type Exponents = BTreeMap<Expr, Rational>;

fn exponents(term: &Expr) -> Exponents {
    let mut all = Exponents::new();
    let mut add = |base: Expr, exponent: Rational| {
        let total = all.entry(base).or_default();
        *total = &*total + exponent;
    };
    for (base, exponent) in term.factors().iter().map(Expr::as_power) {
        let Some(exponent) = exponent.as_number() else { continue };
        let Some(number) = base.as_number() else {
            add(base, exponent.clone());
            continue;
        };
        for (part, side) in [(number.numer(), Integer::ONE), (number.denom(), -Integer::ONE)] {
            for (prime, count) in part.small_factors() {
                add(prime.into(), exponent * Rational::from(&side * Integer::from(count)));
            }
        }
    }
    all
}

/// The factor that the terms share, in those constants that stand under a radical: b^(2/3) for b^(2/3)·x + b.
pub(super) fn common_radicals(sum: &Expr) -> Expr {
    let terms: Vec<Exponents> = sum.terms().iter().map(exponents).collect();
    let radicands: BTreeSet<&Expr> =
        terms.iter().flatten().filter(|(_, exponent)| !exponent.is_integer()).map(|(base, _)| base).collect();
    Expr::product(radicands.into_iter().map(|base| {
        let least = terms.iter().map(|term| term.get(base).cloned().unwrap_or_default()).min();
        base.pow(&least.unwrap_or_default().into())
    }))
}

/// Each term times `factor`.
pub(super) fn distribute(sum: &Expr, factor: &Expr) -> Expr {
    Expr::sum(sum.terms().iter().map(|term| lower_radicals(term * factor)))
}

/// A logand without the radicals that its terms share: ∛b·x + ∛a for x + ∛a/∛b.
pub(super) fn primitive(sum: &Expr) -> Expr {
    distribute(sum, &common_radicals(sum).recip())
}

/// Moves radicals of products below the line, where that is shorter: 1/∜(a/b) for b·(a/b)^(3/4)/a.
pub(super) fn lower_radicals(product: Expr) -> Expr {
    product.factors().iter().fold(product.clone(), |best, factor| match factor.node() {
        Node::Pow(base, exponent) if base.factors().len() > 1 && exponent.as_number().is_some() => {
            let lowered = &best / factor * base * base.pow(&(exponent - Expr::one()));
            shortest([best, lowered])
        }
        _ => best,
    })
}
