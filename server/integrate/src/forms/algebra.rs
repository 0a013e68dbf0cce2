//! Questions about formulas that polynomial algebra answers.

use std::collections::BTreeSet;

use logand_algebra::{Budget, Exhausted, Fraction, FractionField, Poly, Rational, Span};
use logand_expr::{Expr, Indeterminates, Node, Symbol};

use super::{Radical, coefficients, radicals, rewrite};
use crate::primitive::{Attempt, Miss};

pub(crate) struct Quotient {
    pub numerator: Expr,
    pub denominator: Expr,
}

/// The formula in lowest terms, with both sides multiplied out.
pub(crate) fn quotient(value: &Expr, budget: &Budget) -> Result<Quotient, Exhausted> {
    let mut atoms = Indeterminates::new();
    Ok(match atoms.fraction(value, budget)? {
        Some(f) => Quotient { numerator: atoms.expanded(f.numer()), denominator: atoms.expanded(f.denom()) },
        None => Quotient { numerator: value.clone(), denominator: Expr::one() },
    })
}

/// A radicand as `outside^index · inside`.
pub(crate) struct SplitRoot {
    pub outside: Expr,
    pub inside: Expr,
}

/// Takes the perfect powers out of a radicand, and clears its denominator.
pub(crate) fn split_root(radicand: &Expr, index: i64, budget: &Budget) -> Result<SplitRoot, Exhausted> {
    let factored = radicand.factor(budget)?;
    let whole = |part: &Expr| match (part.as_number(), part.as_power()) {
        (Some(number), _) => Expr::from(number.abs()).pow(&Expr::ratio(1, index)).split_coefficient().0.into(),
        (None, (base, exponent)) => match exponent.as_number().filter(|power| !power.denom().is_even()) {
            // a^(2/3) is the square of ∛a.
            Some(power) => {
                let count = power.numer().to_i64().unwrap_or(0).div_euclid(index);
                base.pow(&Rational::new(count, power.denom().clone()).into())
            }
            None => Expr::one(),
        },
    };
    let outside = Expr::product(factored.factors().iter().map(whole));
    let inside = factored / outside.powi(index);
    Ok(SplitRoot { outside, inside: super::shortest([inside.expand(budget)?, inside]) })
}

/// The method of undetermined coefficients: constants `cᵢ` with `Σ cᵢ·basisᵢ = target`.
///
/// The parts that depend on `x` are taken to be algebraically independent.
pub(crate) fn combination(target: &Expr, basis: &[Expr], x: &Symbol, budget: &Budget) -> Attempt<Vec<Expr>> {
    let mut atoms = Indeterminates::new();
    let mut fractions = Vec::new();
    let mut common = Poly::one();
    for value in basis.iter().chain([target]) {
        let fraction = atoms.fraction(value, budget)?.ok_or(Miss::Fails)?;
        common = common.lcm(fraction.denom(), budget)?;
        fractions.push(fraction);
    }
    let mut collected = Vec::new();
    for fraction in &fractions {
        let cleared = fraction.mul(&common.clone().into(), budget)?;
        let parts = cleared.numer().collect(|variable| atoms.atoms()[variable].contains(x));
        collected.push((parts, cleared.denom().clone()));
    }
    let monomials: BTreeSet<_> = collected.iter().flat_map(|(parts, _)| parts.keys()).collect();
    let mut span = Span::new(&FractionField::new(budget));
    for (index, (parts, denominator)) in collected.iter().enumerate() {
        let entry = |m| Fraction::new(parts.get(m).cloned().unwrap_or_else(Poly::zero), denominator.clone(), budget);
        let vector = monomials.iter().map(|&monomial| entry(monomial)).collect::<Result<Vec<_>, _>>()?;
        if let Some(weights) = span.insert(&vector)?
            && index == basis.len()
        {
            return weights.iter().map(|weight| Ok(atoms.compact(weight, budget)?)).collect();
        }
    }
    Err(Miss::Fails)
}

/// The formula with one radical less in each sum by which its terms divide, if there is any.
pub(crate) fn rationalise(value: &Expr, x: &Symbol, budget: &Budget) -> Option<Expr> {
    const MAX_INDEX: i64 = 6;
    let cleared = rewrite(value, &|part| match part.node() {
        Node::Add(_) | Node::Mul(_) => None,
        Node::Pow(sum, power) if sum.terms().len() > 1 && power.as_i64().is_some_and(|n| (-4..0).contains(&n)) => {
            // The root of x comes last, since clearing it rewrites the x inside the others.
            let first = radicals(sum, x).into_iter().min_by_key(|radical| radical.radicand.as_symbol().is_some());
            let radical = first.filter(|radical| radical.index <= MAX_INDEX)?;
            let parts = quotient(sum, budget).ok()?;
            let reciprocal = rationalised_reciprocal(&parts.numerator, &radical, budget).ok()?;
            (reciprocal * parts.denominator).pow(&-power).expand(&budget.with_size(4000)).ok()
        }
        _ => Some(part.clone()),
    });
    (cleared != *value).then_some(cleared)
}

/// `1/value` as a polynomial in the root of `radical`: the conjugate of a denominator, for any index.
fn rationalised_reciprocal(value: &Expr, radical: &Radical, budget: &Budget) -> Attempt<Expr> {
    let y = Symbol::new("#root");
    let (root, index) = (Expr::from(&y), radical.index);
    let in_root = radical.replace(value, &root);
    let mut basis = vec![Vec::new(); index as usize];
    for (degree, coefficient) in (0..).zip(coefficients(&in_root, &y, budget)?) {
        for (power, terms) in (degree..).zip(&mut basis) {
            terms.push(&coefficient * radical.radicand.powi(power / index) * root.powi(power % index));
        }
    }
    let basis: Vec<Expr> = basis.into_iter().map(Expr::sum).collect();
    let weights = combination(&Expr::one(), &basis, &y, budget)?;
    Ok(Expr::sum((0..).zip(weights).map(|(power, weight)| weight * radical.root().powi(power))))
}
