//! Formulas as rational functions, with their other parts as indeterminates.
//!
//! Powers of one base share an indeterminate where they can: e²ˣ and e⁻ˣ are powers of eˣ, and x is the square of √x.
//! No other relation is known here, so a fraction that is not zero may still stand for zero.

#[cfg(test)]
mod tests;
mod write;

use std::collections::BTreeMap;

use logand_algebra::{Budget, Exhausted, Fraction, Poly, Rational};

use crate::{Constant, Expr, Node};

/// The formulas that the variables of polynomials stand for.
#[derive(Clone, Debug, Default)]
pub struct Indeterminates {
    atoms: Vec<Expr>,
    steps: Steps,
    /// The sums that stand under a radical. They are written whole, to merge with it.
    bases: BTreeMap<Expr, Fraction>,
}

/// The formula `base^(multiple·unit)`.
struct Power {
    base: Expr,
    multiple: Rational,
    unit: Expr,
}

/// The powers whose product is `expr`, one for each term of its exponent.
fn powers(expr: &Expr) -> Vec<Power> {
    let (base, exponent) = expr.as_power();
    let power = |term: &Expr| {
        let (multiple, unit) = term.split_coefficient();
        Power { base: base.clone(), multiple, unit }
    };
    exponent.terms().iter().map(power).collect()
}

fn is_compound(expr: &Expr) -> bool {
    matches!(expr.node(), Node::Num(_) | Node::Add(_) | Node::Mul(_) | Node::Pow(..))
}

/// For each base and unit, the largest number of which all their multiples are integer multiples.
type Steps = BTreeMap<(Expr, Expr), Rational>;

fn find_steps(expr: &Expr, steps: &mut Steps) {
    match expr.node() {
        Node::Num(_) => {}
        Node::Add(parts) | Node::Mul(parts) => parts.iter().for_each(|part| find_steps(part, steps)),
        _ => {
            for Power { base, multiple, unit } in powers(expr) {
                if unit.is_one() && is_compound(&base) {
                    find_steps(&base, steps);
                }
                let start = if unit.is_one() { Rational::ONE } else { Rational::ZERO };
                let step = steps.entry((base, unit)).or_insert(start);
                *step = Rational::new(step.numer().gcd(multiple.numer()), step.denom().lcm(multiple.denom()));
            }
        }
    }
}

impl Indeterminates {
    pub fn new() -> Self {
        Self::default()
    }

    /// What each variable stands for.
    pub fn atoms(&self) -> &[Expr] {
        &self.atoms
    }

    /// The variable that stands for `atom`, which is added if it is new.
    pub fn variable(&mut self, atom: &Expr) -> usize {
        self.atoms.iter().position(|known| known == atom).unwrap_or_else(|| self.add(atom.clone()))
    }

    /// A new variable, even if another already stands for `atom`.
    pub fn add(&mut self, atom: Expr) -> usize {
        self.atoms.push(atom);
        self.atoms.len() - 1
    }

    /// Announces a formula that will be read later, so that its powers share their indeterminates with earlier ones.
    pub fn foresee(&mut self, expr: &Expr) {
        find_steps(expr, &mut self.steps);
    }

    /// A canonical formula as a fraction, or `None` if it divides by zero.
    pub fn fraction(&mut self, expr: &Expr, budget: &Budget) -> Result<Option<Fraction>, Exhausted> {
        self.foresee(expr);
        self.read(expr, budget)
    }

    fn read(&mut self, expr: &Expr, budget: &Budget) -> Result<Option<Fraction>, Exhausted> {
        budget.check()?;
        let mut result = Fraction::one();
        match expr.node() {
            Node::Num(number) => result = number.clone().into(),
            Node::Add(terms) => {
                result = Fraction::zero();
                for term in terms {
                    let Some(term) = self.read(term, budget)? else { return Ok(None) };
                    result = result.add(&term, budget)?;
                }
            }
            Node::Mul(factors) => {
                for factor in factors {
                    let Some(factor) = self.read(factor, budget)? else { return Ok(None) };
                    result = result.mul(&factor, budget)?;
                }
            }
            _ => {
                for power in powers(expr) {
                    let Some(factor) = self.read_power(power, budget)? else { return Ok(None) };
                    result = result.mul(&factor, budget)?;
                }
            }
        }
        Ok(Some(result))
    }

    fn read_power(&mut self, power: Power, budget: &Budget) -> Result<Option<Fraction>, Exhausted> {
        let Power { base, mut multiple, unit } = power;
        let mut whole = Fraction::one();
        if unit.is_one() && is_compound(&base) {
            let Some(inner) = self.read(&base, budget)? else { return Ok(None) };
            let Some(power) = integer_power(&inner, &multiple.floor().into(), budget)? else { return Ok(None) };
            (whole, multiple) = (power, multiple.fract());
            if multiple.is_zero() {
                return Ok(Some(whole));
            }
            if base.terms().len() > 1 {
                self.bases.insert(base.clone(), inner);
            }
        }
        let step = self.steps.get(&(base.clone(), unit.clone())).unwrap_or(&multiple).clone();
        let atom = Poly::var(self.variable(&base.pow(&(Expr::from(step.clone()) * unit))));
        integer_power(&atom.into(), &(&multiple / step), budget)?.map(|power| power.mul(&whole, budget)).transpose()
    }

    fn has_whole_powers(&self, fraction: &Fraction) -> bool {
        self.atoms.iter().enumerate().any(|(variable, atom)| {
            let degree = Rational::from(fraction.numer().degree(variable).max(fraction.denom().degree(variable)));
            match atom.node() {
                Node::Pow(base, exponent) => {
                    is_compound(base) && exponent.as_number().is_some_and(|e| e * degree >= Rational::ONE)
                }
                _ => atom.is_constant(Constant::I) && degree > Rational::ONE,
            }
        })
    }
}

fn integer_power(base: &Fraction, exponent: &Rational, budget: &Budget) -> Result<Option<Fraction>, Exhausted> {
    let power = base.pow(exponent.numer().abs().to_u32().ok_or(Exhausted::Size)?, budget)?;
    Ok(if exponent.is_negative() { power.recip() } else { Some(power) })
}

impl Expr {
    /// A canonical formula as one quotient of multiplied-out polynomials with no common factor.
    pub fn cancel(&self, budget: &Budget) -> Result<Self, Exhausted> {
        self.through_fraction(budget, |atoms, f| Ok(atoms.expanded(f.numer()) / atoms.expanded(f.denom())))
    }

    /// A canonical formula as a product of powers of irreducible polynomials. Radicands stay whole.
    pub fn factor(&self, budget: &Budget) -> Result<Self, Exhausted> {
        self.through_fraction(budget, |atoms, fraction| atoms.factored(fraction, budget))
    }

    /// A canonical formula as one quotient, factored as far as that shortens it.
    pub fn together(&self, budget: &Budget) -> Result<Self, Exhausted> {
        self.through_fraction(budget, |atoms, fraction| atoms.compact(fraction, budget))
    }

    /// A formula that divides by zero stays as it is.
    fn through_fraction(
        &self,
        budget: &Budget,
        write: impl Fn(&Indeterminates, &Fraction) -> Result<Self, Exhausted>,
    ) -> Result<Self, Exhausted> {
        let mut atoms = Indeterminates::new();
        let Some(mut fraction) = atoms.fraction(self, budget)? else { return Ok(self.clone()) };
        // Multiplying out can raise a radical to its index. Writing it and reading it again brings that down.
        if atoms.has_whole_powers(&fraction) {
            let lowered = atoms.expanded(fraction.numer()) / atoms.expanded(fraction.denom());
            let Some(again) = atoms.fraction(&lowered, budget)? else { return Ok(self.clone()) };
            fraction = again;
        }
        write(&atoms, &fraction)
    }
}
