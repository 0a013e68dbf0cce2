//! A differential field that holds the integrand: generators, their derivatives, and the relations of the algebraic ones.

use logand_algebra::{Budget, Exhausted, Fraction, Poly, Rational};
use logand_expr::{Constant, Expr, Func, Indeterminates, Node, Symbol};

use crate::forms::{Family, Radical, common_measure, radicals};
use crate::primitive::{Attempt, Miss, require};

const MAX_ATOMS: usize = 24;

/// `variable^degree = value`, where the value holds earlier variables only.
pub(super) struct Relation {
    pub variable: usize,
    pub degree: u32,
    pub value: Fraction,
}

/// Its atoms are x, exponentials and powers, sines and cosines, other functions, radicals, and parameters.
pub(super) struct DifferentialField<'a> {
    pub atoms: Indeterminates,
    pub relations: Vec<Relation>,
    /// The derivative of each atom, times `denominator`.
    rates: Vec<Poly>,
    pub denominator: Poly,
    radicals: Vec<Radical>,
    angles: Vec<Expr>,
    x: &'a Symbol,
    budget: &'a Budget,
}

impl<'a> DifferentialField<'a> {
    /// The field of `f`, in which x is variable 0.
    pub fn of(f: &Expr, x: &'a Symbol, budget: &'a Budget) -> Attempt<Self> {
        let mut atoms = Indeterminates::new();
        atoms.variable(&x.into());
        let mut angles = Vec::new();
        for part in f.walk().filter(|part| part.contains(x)) {
            match part.node() {
                Node::Pow(_, exponent) if exponent.as_number().is_none() => atoms.foresee(part),
                Node::Call(func, angle) if Family::of(*func).is_some() => angles.push(angle.clone()),
                _ => {}
            }
        }
        let (relations, rates, denominator) = (Vec::new(), Vec::new(), Poly::one());
        let mut field = Self { atoms, relations, rates, denominator, radicals: radicals(f, x), angles, x, budget };
        field.read(f)?;
        let mut rates = Vec::new();
        while let Some(atom) = field.atoms.atoms().get(rates.len()).cloned() {
            require(rates.len() < MAX_ATOMS)?;
            let rate = field.read(&atom.derivative(x))?;
            field.denominator = field.denominator.lcm(rate.denom(), budget)?;
            rates.push(rate);
        }
        field.rates = rates.iter().map(|rate| cleared(rate, &field.denominator, budget)).collect::<Attempt<_>>()?;
        Ok(field)
    }

    /// Whether a variable is no parameter. Algebraic constants count too, so that coefficients have a normal form.
    pub fn is_generator(&self, variable: usize) -> bool {
        self.atoms.atoms()[variable].contains(self.x) || self.relation(variable).is_some()
    }

    pub fn relation(&self, variable: usize) -> Option<&Relation> {
        self.relations.iter().find(|relation| relation.variable == variable)
    }

    /// The variables of a polynomial that depend on x.
    pub fn varying(&self, poly: &Poly) -> Vec<usize> {
        poly.variables().into_iter().filter(|&variable| self.atoms.atoms()[variable].contains(self.x)).collect()
    }

    /// The derivative, times the field's `denominator`.
    pub fn derivative(&self, poly: &Poly) -> Result<Poly, Exhausted> {
        let term = |sum, v| Ok(sum + poly.derivative(v).mul_within(&self.rates[v], self.budget)?);
        poly.variables().into_iter().try_fold(Poly::zero(), term)
    }

    /// Brings every algebraic variable below its degree. All polynomials get the same factor, which is not zero.
    pub fn reduce(&self, polys: &mut [Poly]) -> Result<(), Exhausted> {
        let budget = self.budget;
        for Relation { variable, degree, value } in self.relations.iter().rev() {
            let most = polys.iter().map(|poly| poly.degree(*variable) / degree).max().unwrap_or(0);
            let power = |k: u32| {
                let whole = value.numer().pow(k / degree, budget)?;
                let rest = Poly::var(*variable).pow(k % degree, budget)?;
                whole.mul_within(&(rest * value.denom().pow(most - k / degree, budget)?), budget)
            };
            let powers = (0..(most + 1) * degree).map(power).collect::<Result<Vec<_>, _>>()?;
            for poly in polys.iter_mut() {
                let mut parts = poly.coefficients(*variable).into_iter().zip(&powers);
                *poly = parts.try_fold(Poly::zero(), |sum, (part, power)| Ok(sum + part.mul_within(power, budget)?))?;
            }
        }
        Ok(())
    }

    /// A formula as an element. What is new in it becomes an atom.
    pub fn read(&mut self, value: &Expr) -> Attempt<Fraction> {
        let budget = self.budget;
        match value.node() {
            Node::Num(number) => Ok(number.clone().into()),
            Node::Add(terms) => terms.iter().try_fold(Fraction::zero(), |all, t| Ok(all.add(&self.read(t)?, budget)?)),
            Node::Mul(parts) => parts.iter().try_fold(Fraction::one(), |all, f| Ok(all.mul(&self.read(f)?, budget)?)),
            Node::Pow(base, exponent) => exponent.terms().iter().try_fold(Fraction::one(), |all, term| {
                let power = match term.as_number() {
                    Some(number) => self.read_power(base, number)?,
                    None => self.atoms.fraction(&base.pow(term), budget)?.ok_or(Miss::Fails)?,
                };
                Ok(all.mul(&power, budget)?)
            }),
            Node::Const(Constant::I) => Ok(self.root(value, 2, Rational::from(-1).into())),
            _ if !value.contains(self.x) => Ok(self.atom(value)),
            Node::Call(Func::Abs | Func::Sign | Func::Floor, _) | Node::RootSum(_) | Node::Integral(_) => {
                Err(Miss::Fails)
            }
            Node::Call(func, angle) => match Family::of(*func) {
                Some(family) => self.read_wave(family, *func, angle),
                None => Ok(self.atom(value)),
            },
            _ => Ok(self.atom(value)),
        }
    }

    fn atom(&mut self, atom: &Expr) -> Fraction {
        Poly::var(self.atoms.variable(atom)).into()
    }

    fn root(&mut self, atom: &Expr, degree: u32, value: Fraction) -> Fraction {
        let variable = self.atoms.variable(atom);
        if self.relation(variable).is_none() {
            self.relations.push(Relation { variable, degree, value });
        }
        Poly::var(variable).into()
    }

    fn read_power(&mut self, base: &Expr, exponent: &Rational) -> Attempt<Fraction> {
        let (inner, whole) = (self.read(base)?, exponent.floor());
        let power = inner.pow(whole.abs().to_u32().ok_or(Miss::Fails)?, self.budget)?;
        let power = if exponent.is_negative() { power.recip().ok_or(Miss::Fails)? } else { power };
        if exponent.is_integer() {
            return Ok(power);
        }
        let known = self.radicals.iter().find(|radical| radical.radicand == *base).map_or(1, |radical| radical.index);
        let index = exponent.denom().lcm(&known.into()).to_u32().ok_or(Miss::Fails)?;
        let count = (exponent.fract() * Rational::from(index)).numer().to_u32().ok_or(Miss::Fails)?;
        let root = self.root(&base.pow(&Expr::ratio(1, index.into())), index, inner);
        Ok(power.mul(&root.pow(count, self.budget)?, self.budget)?)
    }

    /// Angles with a common measure share one sine, and one cosine that is algebraic over it.
    fn read_wave(&mut self, family: Family, func: Func, angle: &Expr) -> Attempt<Fraction> {
        let mut related = Vec::new();
        for other in self.angles.iter().chain([angle]) {
            related.extend((other / angle).cancel(self.budget)?.as_number().map(|_| other.clone()));
        }
        let unit = common_measure(&related, self.budget)?.ok_or(Miss::Fails)?;
        let count = (angle / &unit).cancel(self.budget)?.as_i64().ok_or(Miss::Fails)?;
        let [sin, cos, ..] = family.functions();
        let point = family.at(&unit);
        if count == 1 && (func == sin || func == cos) {
            let sine = self.atom(&point.sin);
            let square = self.read(&family.sigma())?.mul(&sine.pow(2, self.budget)?, self.budget)?;
            let cosine = self.root(&point.cos, 2, Fraction::one().sub(&square, self.budget)?);
            return Ok(if func == sin { sine } else { cosine });
        }
        let multiple = family.multiple(&point, count, self.budget)?.ok_or(Miss::Fails)?;
        self.read(&family.apply(func, &multiple))
    }
}

/// The product of a fraction with a multiple of its denominator.
pub(super) fn cleared(fraction: &Fraction, multiple: &Poly, budget: &Budget) -> Attempt<Poly> {
    let cofactor = multiple.div_within(fraction.denom(), budget)?.ok_or(Miss::Fails)?;
    Ok(fraction.numer().mul_within(&cofactor, budget)?)
}
