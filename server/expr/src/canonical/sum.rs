//! Canonical sums.

use logand_algebra::Rational;

use crate::{Expr, Node};

impl Expr {
    /// The canonical sum of canonical terms. A number times a sum is multiplied out when it meets other terms.
    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut terms: Vec<Self> = terms.into_iter().filter(|term| !term.is_zero()).collect();
        if terms.len() < 2 {
            return terms.pop().unwrap_or_else(Self::zero);
        }
        let mut parts = Vec::with_capacity(terms.len());
        for term in &terms {
            gather(term, &Rational::ONE, &mut parts);
        }
        parts.sort_by(|a, b| a.0.cmp(b.0));
        let mut collected: Vec<Self> = parts
            .chunk_by(|a, b| a.0 == b.0)
            .filter_map(|like| {
                let coefficient = like.iter().fold(Rational::ZERO, |sum, part| sum + &part.1);
                (!coefficient.is_zero()).then(|| Self::scaled(coefficient, like[0].0))
            })
            .collect();
        if collected.len() < 2 { collected.pop().unwrap_or_else(Self::zero) } else { Self::raw(Node::Add(collected)) }
    }

    /// The numeric coefficient of a canonical formula, and the rest.
    pub fn split_coefficient(&self) -> (Rational, Self) {
        let (coefficient, rest) = coefficient_and_factors(self);
        (coefficient, Self::scaled(Rational::ONE, rest))
    }

    /// A non-zero number times factors that are already canonical together.
    pub(super) fn scaled(coefficient: Rational, factors: &[Self]) -> Self {
        match factors {
            [] => coefficient.into(),
            [only] if coefficient.is_one() => only.clone(),
            _ => {
                let number = (!coefficient.is_one()).then(|| coefficient.into());
                Self::raw(Node::Mul(number.into_iter().chain(factors.iter().cloned()).collect()))
            }
        }
    }
}

fn coefficient_and_factors(term: &Expr) -> (Rational, &[Expr]) {
    let factors = term.factors();
    match factors.first().and_then(Expr::as_number) {
        Some(number) => (number.clone(), &factors[1..]),
        None => (Rational::ONE, factors),
    }
}

fn gather<'a>(term: &'a Expr, scale: &Rational, parts: &mut Vec<(&'a [Expr], Rational)>) {
    let (coefficient, factors) = coefficient_and_factors(term);
    let coefficient = coefficient * scale;
    match factors {
        [only] if only.terms().len() > 1 => only.terms().iter().for_each(|inner| gather(inner, &coefficient, parts)),
        _ => parts.push((factors, coefficient)),
    }
}
