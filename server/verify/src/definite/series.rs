//! Asymptotic series in a variable t that tends to 0 from above, with exact coefficients and an error term.
//!
//! The scale is made of powers of e^(t⁻ᵖ), 1/t, ln(1/t) and ln ln(1/t), each of which outgrows every power of the
//! next (Hardy, "Orders of Infinity", 1910).

use std::cmp::Ordering;
use std::collections::BTreeMap;

use logand_algebra::Rational;
use logand_expr::Expr;

use super::signs::Signs;
use super::{Found, Obstacle};

/// Functions that tend to ∞, the slowest first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    LogLog,
    Log,
    Reciprocal,
    Exp(Rational),
}

/// A product of powers of the levels.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Scale(pub BTreeMap<Level, Expr>);

impl Scale {
    pub fn of(level: Level, exponent: Expr) -> Self {
        Self([(level, exponent)].into())
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut powers = self.0.clone();
        for (level, exponent) in &other.0 {
            powers.entry(level.clone()).and_modify(|own| *own = &*own + exponent).or_insert_with(|| exponent.clone());
        }
        powers.retain(|_, exponent| !exponent.is_zero());
        Self(powers)
    }

    pub fn pow(&self, exponent: &Expr) -> Self {
        Self(self.0.iter().map(|(level, own)| (level.clone(), own * exponent)).collect())
    }

    /// Whether it tends to 0, is 1, or tends to ∞.
    pub fn growth(&self, signs: &Signs) -> Found<Ordering> {
        let mut each = self.0.values().rev().map(|exponent| signs.sign(exponent));
        each.find(|sign| *sign != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
    }

    fn compare(&self, other: &Self, signs: &Signs) -> Found<Ordering> {
        if self == other { Ok(Ordering::Equal) } else { self.times(&other.pow(&Expr::int(-1))).growth(signs) }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub coefficient: Expr,
    pub scale: Scale,
}

/// The sum of `terms`, the greatest first, and of something no greater than a multiple of `error`.
#[derive(Clone, Debug, Default)]
pub(super) struct Series {
    pub terms: Vec<Term>,
    pub error: Option<Scale>,
}

impl Series {
    pub fn term(coefficient: Expr, scale: Scale) -> Self {
        Self { terms: vec![Term { coefficient, scale }], error: None }
    }

    pub fn bounded_by(scale: Scale) -> Self {
        Self { terms: Vec::new(), error: Some(scale) }
    }

    /// A bound on its size, unless it is exactly zero.
    pub fn size(&self) -> Option<&Scale> {
        self.terms.first().map(|term| &term.scale).or(self.error.as_ref())
    }

    pub fn lead(&self) -> Found<&Term> {
        self.terms.first().ok_or(Obstacle::Undecided)
    }
}

/// A series cut into what tends to ∞, a constant, and what tends to 0.
pub(super) struct Parts {
    pub large: Vec<Term>,
    pub constant: Expr,
    pub rest: Series,
}

/// Arithmetic on series that keeps `length` terms.
pub(super) struct Expander<'a> {
    pub signs: &'a Signs<'a>,
    pub length: usize,
}

impl Expander<'_> {
    pub fn constant(&self, value: Expr) -> Found<Series> {
        Ok(if self.signs.is_zero(&value)? { Series::default() } else { Series::term(value, Scale::default()) })
    }

    /// The series with these terms and errors, in any order.
    pub fn collect(&self, terms: Vec<Term>, errors: impl IntoIterator<Item = Scale>) -> Found<Series> {
        self.signs.budget.check()?;
        let mut error: Option<Scale> = None;
        for own in errors {
            if error.as_ref().map_or(Ok(Ordering::Greater), |known| own.compare(known, self.signs))?.is_gt() {
                error = Some(own);
            }
        }
        let mut sorted: Vec<Term> = Vec::new();
        'terms: for term in terms {
            if error.as_ref().map_or(Ok(Ordering::Greater), |error| term.scale.compare(error, self.signs))?.is_le() {
                continue;
            }
            for at in 0..sorted.len() {
                match term.scale.compare(&sorted[at].scale, self.signs)? {
                    Ordering::Less => continue,
                    Ordering::Equal => sorted[at].coefficient = &sorted[at].coefficient + term.coefficient,
                    Ordering::Greater => sorted.insert(at, term),
                }
                continue 'terms;
            }
            sorted.push(term);
        }
        let mut terms = Vec::new();
        for Term { coefficient, scale } in sorted {
            let coefficient = coefficient.expand(self.signs.budget)?;
            match self.signs.is_zero(&coefficient) {
                Ok(true) => {}
                Ok(false) if terms.len() < self.length => terms.push(Term { coefficient, scale }),
                _ => return Ok(Series { terms, error: Some(scale) }),
            }
        }
        Ok(Series { terms, error })
    }

    pub fn add(&self, first: Series, second: Series) -> Found<Series> {
        self.collect([first.terms, second.terms].concat(), first.error.into_iter().chain(second.error))
    }

    pub fn mul(&self, first: &Series, second: &Series) -> Found<Series> {
        let pairs = first.terms.iter().flat_map(|one| second.terms.iter().map(move |other| (one, other)));
        let terms =
            pairs.map(|(a, b)| Term { coefficient: &a.coefficient * &b.coefficient, scale: a.scale.times(&b.scale) });
        let error = |one: &Series, other: &Series| Some(one.error.as_ref()?.times(other.size()?));
        self.collect(terms.collect(), error(first, second).into_iter().chain(error(second, first)))
    }

    /// A power series at `small`, which tends to 0. `coefficient` is asked for one coefficient after another.
    pub fn taylor(&self, small: &Series, mut coefficient: impl FnMut(i64) -> Found<Expr>) -> Found<Series> {
        let mut sum = self.constant(coefficient(0)?)?;
        let Some(size) = small.size() else { return Ok(sum) };
        let mut power = small.clone();
        for k in 1..=self.length as i64 {
            sum = self.add(sum, self.mul(&power, &self.constant(coefficient(k)?)?)?)?;
            power = self.mul(&power, small)?;
        }
        self.add(sum, Series::bounded_by(size.pow(&Expr::int(self.length as i64 + 1))))
    }

    /// Fails unless the error tends to 0.
    pub fn parts(&self, series: &Series) -> Found<Parts> {
        if series.error.as_ref().map_or(Ok(Ordering::Less), |error| error.growth(self.signs))?.is_ge() {
            return Err(Obstacle::Undecided);
        }
        let rest = Series { terms: Vec::new(), error: series.error.clone() };
        let mut parts = Parts { large: Vec::new(), constant: Expr::zero(), rest };
        for term in &series.terms {
            match term.scale.growth(self.signs)? {
                Ordering::Greater => parts.large.push(term.clone()),
                Ordering::Equal => parts.constant = term.coefficient.clone(),
                Ordering::Less => parts.rest.terms.push(term.clone()),
            }
        }
        Ok(parts)
    }

    /// The s for which the series is its leading term times 1 + s.
    fn excess(&self, series: &Series) -> Found<Series> {
        let lead = series.lead()?;
        let rest = Series { terms: series.terms[1..].to_vec(), error: series.error.clone() };
        self.mul(&rest, &Series::term(lead.coefficient.recip(), lead.scale.pow(&Expr::int(-1))))
    }

    /// A power with a constant exponent.
    pub fn pow(&self, base: &Series, exponent: &Expr) -> Found<Series> {
        if base.terms.is_empty() && self.signs.sign(exponent)?.is_gt() {
            return Ok(Series { terms: Vec::new(), error: base.error.as_ref().map(|error| error.pow(exponent)) });
        }
        let lead = base.lead()?;
        let is_real = exponent.as_number().is_some_and(|number| !number.denom().is_even());
        if !is_real && self.signs.sign(&lead.coefficient)?.is_lt() {
            return Err(Obstacle::NotReal);
        }
        let mut binomial = Expr::one();
        let factor = self.taylor(&self.excess(base)?, |k| {
            let own = binomial.clone();
            binomial = &own * (exponent - Expr::int(k)) / Expr::int(k + 1);
            Ok(own)
        })?;
        self.mul(&Series::term(lead.coefficient.pow(exponent), lead.scale.pow(exponent)), &factor)
    }

    pub fn exp(&self, series: &Series) -> Found<Series> {
        let Parts { large, constant, rest } = self.parts(series)?;
        let mut scale = Scale::default();
        for term in large {
            let level = match term.scale.0.iter().collect::<Vec<_>>()[..] {
                [(Level::Reciprocal, power)] => Level::Exp(power.as_number().ok_or(Obstacle::Undecided)?.clone()),
                [(Level::Log, power)] if power.is_one() => Level::Reciprocal,
                [(Level::LogLog, power)] if power.is_one() => Level::Log,
                _ => return Err(Obstacle::Undecided),
            };
            scale = scale.times(&Scale::of(level, term.coefficient));
        }
        let factor = self.taylor(&rest, |k| Ok(Expr::product((1..=k).map(|n| Expr::ratio(1, n)))))?;
        self.mul(&Series::term(constant.exp(), scale), &factor)
    }

    pub fn ln(&self, series: &Series) -> Found<Series> {
        let lead = series.lead()?;
        if self.signs.sign(&lead.coefficient)?.is_lt() {
            return Err(Obstacle::NotReal);
        }
        let mut terms = vec![Term { coefficient: lead.coefficient.ln(), scale: Scale::default() }];
        for (level, exponent) in &lead.scale.0 {
            let scale = match level {
                Level::Exp(power) => Scale::of(Level::Reciprocal, power.clone().into()),
                Level::Reciprocal => Scale::of(Level::Log, Expr::one()),
                Level::Log => Scale::of(Level::LogLog, Expr::one()),
                Level::LogLog => return Err(Obstacle::Undecided),
            };
            terms.push(Term { coefficient: exponent.clone(), scale });
        }
        let coefficient = |k| Ok(if k == 0 { Expr::zero() } else { Expr::ratio(2 * (k % 2) - 1, k) });
        self.add(Series { terms, error: None }, self.taylor(&self.excess(series)?, coefficient)?)
    }
}
