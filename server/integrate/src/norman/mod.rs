//! The parallel method of Risch and Norman (Norman and Moore, 1977; Bronstein, Symbolic Integration I, chapter 10), with
//! radicals among the generators (Boettner, Mixed Transcendental and Algebraic Extensions for the Risch–Norman
//! Algorithm, 2010).
//!
//! The antiderivative is sought as N/Q, plus logarithms, plus the integrals of a few simple fractions. The denominator Q
//! and the degrees of N are guessed, so a failure proves nothing.

mod extras;
mod field;
mod system;

use std::collections::BTreeMap;

use logand_algebra::{Budget, Fraction, Integer, Monomial, Poly};
use logand_expr::{Expr, Symbol};

use crate::forms::is_algebraic;
use crate::primitive::{Attempt, Miss, Primitive, require};
use crate::search::Search;
use extras::Extra;
use field::{DifferentialField, cleared};

/// The most terms that N may have.
const MAX_UNKNOWNS: usize = 600;

/// Irreducible polynomials with their exponents.
type Factors = BTreeMap<Poly, u32>;

pub(crate) fn integrate(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    require(!is_algebraic(f, x))?;
    let budget = &search.budget.clone();
    let mut field = DifferentialField::of(f, x, budget)?;
    let integrand = field.read(f)?;
    let poles = poles(&field, &integrand, budget)?;
    let mut extras = extras::elementary(&field, &poles, x);
    if search.allows_special {
        extras.extend(extras::special(&field, &poles, x));
    }
    let known = field.atoms.atoms().len();
    let derivatives = extras.iter().map(|extra| field.read(&extra.derivative(x))).collect::<Attempt<Vec<_>>>()?;
    require(field.atoms.atoms().len() == known)?;
    let problem = Problem { field, integrand, derivatives, budget };

    // The derivative raises the order of a pole, unless that is special, as eˣ is. Relations can hide such poles.
    let mut lowered = poles.clone();
    for (pole, order) in &mut lowered {
        let is_special = problem.field.derivative(pole)?.div_within(&(pole * &problem.field.denominator), budget)?;
        *order = order.saturating_sub(is_special.is_none().into());
    }
    let solution = match search.optional(|_| problem.solve(&lowered))? {
        Some(solution) => solution,
        None if lowered != poles => problem.solve(&poles)?,
        None => return Err(Miss::Fails),
    };
    let (mut closed, mut left) = (vec![solution.fraction], Vec::new());
    for (index, weight) in solution.extras {
        match &extras[index] {
            Extra::Logarithm(logand) => closed.push(weight * logand.ln()),
            Extra::Special(value) => closed.push(weight * value),
            Extra::Integral(integrand) => left.push(weight * integrand),
        }
    }
    Ok(Primitive::new(Expr::sum(closed), x) + search.integrate(&Expr::sum(left), x)?)
}

/// The factors of the integrand's denominator, and with order 0 those of the derivation's.
fn poles(field: &DifferentialField, integrand: &Fraction, budget: &Budget) -> Attempt<Factors> {
    let mut poles: Factors = field.denominator.factor(budget)?.factors.into_iter().map(|it| (it.base, 0)).collect();
    poles.extend(integrand.denom().factor(budget)?.factors.into_iter().map(|it| (it.base, it.multiplicity)));
    poles.retain(|pole, _| !field.varying(pole).is_empty());
    Ok(poles)
}

struct Problem<'a> {
    field: DifferentialField<'a>,
    integrand: Fraction,
    /// The derivatives of the extra terms.
    derivatives: Vec<Fraction>,
    budget: &'a Budget,
}

struct Solution {
    fraction: Expr,
    /// The weights of the extra terms, by their index.
    extras: Vec<(usize, Expr)>,
}

impl Problem<'_> {
    /// Solves for N and the weights of the extra terms, given the factors of Q.
    fn solve(&self, factors: &Factors) -> Attempt<Solution> {
        let Self { field, integrand, derivatives, budget } = self;
        // Q′/Q = rate / (distinct · the field's denominator)
        let (mut denominator, mut distinct, mut rate) = (Poly::one(), Poly::one(), Poly::zero());
        for (factor, &order) in factors.iter().filter(|(_, order)| **order > 0) {
            denominator = denominator.mul_within(&factor.pow(order, budget)?, budget)?;
            let own = field.derivative(factor)?.scale(&order.into());
            rate = rate.mul_within(factor, budget)? + own.mul_within(&distinct, budget)?;
            distinct = distinct.mul_within(factor, budget)?;
        }
        let monomials = self.monomials(&denominator)?;
        let own = denominator.mul_within(&distinct, budget)?.mul_within(&field.denominator, budget)?;
        let mut others = derivatives.iter().chain([integrand]);
        let common = others.try_fold(own.clone(), |common, other| common.lcm(other.denom(), budget))?;
        let cofactor = common.div_within(&own, budget)?.ok_or(Miss::Fails)?;
        let (distinct, rate) = (distinct.mul_within(&cofactor, budget)?, rate.mul_within(&cofactor, budget)?);
        budget.check_size(monomials.len() * (distinct.len() + rate.len()))?;
        let mut columns = Vec::new();
        for monomial in &monomials {
            columns.push(field.derivative(monomial)?.mul_within(&distinct, budget)? - monomial * &rate);
        }
        for derivative in derivatives {
            columns.push(cleared(derivative, &common, budget)?);
        }
        let (mut numerator, mut extras) = (Fraction::zero(), Vec::new());
        for (index, weight) in system::solve(field, columns, cleared(integrand, &common, budget)?, budget)? {
            match monomials.get(index) {
                Some(monomial) => numerator = numerator.add(&weight.mul(&monomial.clone().into(), budget)?, budget)?,
                None => extras.push((index - monomials.len(), field.atoms.compact(&weight, budget)?)),
            }
        }
        let fraction = numerator.mul(&Fraction::new(Poly::one(), denominator, budget)?, budget)?;
        Ok(Solution { fraction: field.atoms.compact(&fraction, budget)?, extras })
    }

    /// The terms of N, lowest first. In each generator, N/Q may have one degree more than the integrand.
    fn monomials(&self, denominator: &Poly) -> Attempt<Vec<Poly>> {
        let Self { field, integrand, .. } = self;
        // A radical counts with its share of the radicand's degree.
        let degree = |poly: &Poly, variable| {
            let hidden = field.relations.iter().map(|relation| {
                (poly.degree(relation.variable) * relation.value.numer().degree(variable)).div_ceil(relation.degree)
            });
            poly.degree(variable) + hidden.sum::<u32>()
        };
        let mut monomials = vec![Monomial::default()];
        for variable in (0..field.atoms.atoms().len()).filter(|&variable| field.is_generator(variable)) {
            let excess = degree(integrand.numer(), variable).saturating_sub(integrand.denom().degree(variable));
            let top = field.relation(variable).map_or(degree(denominator, variable) + excess + 1, |it| it.degree - 1);
            require(monomials.len().saturating_mul(top as usize + 1) <= MAX_UNKNOWNS)?;
            let powers = (0..=top).map(|exponent| Monomial::power(variable, exponent));
            monomials = powers.flat_map(|power| monomials.iter().map(move |other| other.mul(&power))).collect();
        }
        monomials.sort_by_key(Monomial::total_degree);
        Ok(monomials.into_iter().map(|monomial| Poly::term(Integer::ONE, monomial)).collect())
    }
}
