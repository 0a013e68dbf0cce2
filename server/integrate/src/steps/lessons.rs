//! The working for integrals that the search answers at once, but a student does not.

use logand_expr::{Expr, Func, Node, Symbol};
use logand_verify::Sign;

use super::moves::{Move, is_wave};
use super::trace::Record;
use super::{Rule, Teacher};
use crate::forms::{
    Linear, Radical, coefficients, degree, is_polynomial, is_rational, radicals, rewrite, split_constant,
};
use crate::primitive::{Attempt, Miss, require};
use crate::search::{Search, Technique};
use crate::{rational, textbook};

/// The highest degree of a polynomial that is brought down by parts, one degree at a time.
const MAX_PARTS: usize = 4;

impl Teacher<'_> {
    /// The record of `technique` on ∫ f dx.
    pub(super) fn record(
        &mut self,
        f: &Expr,
        x: &Symbol,
        technique: impl FnOnce(&mut Search) -> Attempt,
    ) -> Option<Record> {
        self.search.trace.forget(0);
        let found = self.search.optional(technique).ok()??;
        self.search.trace.close(0, f, x, &found.value).cloned()
    }

    pub(super) fn lesson(&mut self, record: &Record) -> Option<Move> {
        let (f, x) = (&record.integrand, &record.variable);
        let by = |teacher: &mut Self, technique: Technique| {
            teacher.record(f, x, |search| technique(search, f, x))?.as_move(&teacher.search.budget)
        };
        if record.parts.is_some() || record.children.iter().any(|child| child.meaning.is_some()) {
            return None;
        }
        if let Some(found) = self.power_of_a_line(record) {
            return Some(found);
        }
        if !record.children.is_empty() {
            return by(self, trigonometric_substitution);
        }
        by(self, power_of_a_sum)
            .or_else(|| by(self, trigonometric_substitution))
            .or_else(|| by(self, tangent))
            .or_else(|| self.power_of_tangent(f, x))
            .or_else(|| self.cyclic_parts(f, x))
            .or_else(|| self.partial_fractions(f, x))
            .or_else(|| self.split_numerator(f, x))
            .or_else(|| by(self, complete_the_square))
            .or_else(|| by(self, by_parts))
            .or_else(|| by(self, differentiate_inverse))
            .or_else(|| self.product_to_sum(record))
    }

    /// The move to the integrals of `terms`.
    fn term_by_term(&mut self, rule: Option<Rule>, terms: &[Expr], x: &Symbol) -> Option<Move> {
        let mut integrals = Vec::new();
        for term in terms {
            let split = split_constant(term, x);
            let record = self.record(&split.varying, x, |search| search.integrate(&split.varying, x))?;
            integrals.push(Record { weight: split.constant, ..record });
        }
        Some(Move { rule, done: Expr::zero(), integrals })
    }

    fn partial_fractions(&mut self, f: &Expr, x: &Symbol) -> Option<Move> {
        let Search { signs, budget, .. } = &mut self.search;
        let is_sum_of_powers =
            |sum: &Expr| sum.terms().iter().all(|term| split_constant(term, x).varying.as_power().0.size() == 1);
        if !is_rational(f, x) || is_sum_of_powers(f) {
            return None;
        }
        if f.terms().len() > 1 {
            return self.term_by_term(None, f.terms(), x);
        }
        let expanded = f.expand(budget).ok()?;
        if is_sum_of_powers(&expanded) {
            let is_linear_power = Linear::of(&f.as_power().0, x).is_some();
            return if is_linear_power { None } else { self.term_by_term(None, &[expanded], x) };
        }
        let terms = rational::partial_fractions(f, x, signs, budget).ok()??;
        let fractions = terms.iter().filter(|term| !is_polynomial(term, x)).count();
        let rule = if fractions > 1 { Rule::PartialFractions } else { Rule::Division };
        if terms.len() > 1 { self.term_by_term(Some(rule), &terms, x) } else { None }
    }

    /// u = ax + b in a polynomial times (ax + b)ⁿ, if the answer is in powers of that.
    fn power_of_a_line(&mut self, record: &Record) -> Option<Move> {
        let (f, x) = (&record.integrand, &record.variable);
        let is_kept = |base: &Expr| self.answer.antiderivative().walk().chain(record.value.walk()).any(|it| it == base);
        let powers = f.factors().iter().map(Expr::as_power).filter(|(base, _)| base.terms().len() > 1 && is_kept(base));
        let (line, exponent) = powers.max_by_key(|(_, exponent)| exponent.as_i64())?;
        let (Linear { slope, offset }, rest) = (Linear::of(&line, x)?, f / line.pow(&exponent));
        if exponent.as_i64()? < 2 || !rest.contains(x) || !is_polynomial(&rest, x) {
            return None;
        }
        let substitute = |search: &mut Search| {
            let u = search.letter();
            let rest = rest.substitute(x, &((Expr::from(&u) - offset) / &slope)).expand(&search.budget)?;
            let rest = rest.together(&search.budget)?;
            search.substitute(&u, &line, &(rest * Expr::from(&u).pow(&exponent) / slope))
        };
        self.record(f, x, substitute)?.as_move(&self.search.budget)
    }

    /// A linear numerator over a quadratic q, or over its root, is a multiple of q′ plus a constant.
    fn split_numerator(&mut self, f: &Expr, x: &Symbol) -> Option<Move> {
        let budget = self.search.budget.clone();
        let power = f.factors().iter().find(|factor| !is_polynomial(factor, x))?;
        let ((quadratic, exponent), above) = (power.as_power(), f / power);
        let Linear { slope, offset } = Linear::of(&above, x)?;
        if degree(&quadratic, x) != Some(2) || ![Expr::int(-1), Expr::ratio(-1, 2)].contains(&exponent) {
            return None;
        }
        let [c, b, a] = coefficients(&quadratic, x, &budget).ok()?.try_into().ok()?;
        let shift = (&b / &a / Expr::int(2)).cancel(&budget).ok()?;
        let square = &a * (Expr::from(x) + &shift).powi(2) + (c - &a * shift.powi(2)).together(&budget).ok()?;
        let mut integrals = Vec::new();
        for (weight, integrand) in [
            (&slope / a / Expr::int(2), quadratic.derivative(x) * power),
            (offset - slope * shift, square.pow(&exponent)),
        ] {
            let weight = weight.cancel(&budget).ok().filter(|weight| !weight.is_zero())?;
            let record = self.record(&integrand, x, |search| search.integrate(&integrand, x))?;
            integrals.push(Record { weight, ..record });
        }
        Some(Move {
            rule: Some(Rule::SplitNumerator { completes_square: !b.is_zero() }),
            done: Expr::zero(),
            integrals,
        })
    }

    /// tan²θ = sec²θ − 1, and the same for cot.
    fn power_of_tangent(&mut self, f: &Expr, x: &Symbol) -> Option<Move> {
        let (base, exponent) = f.as_power();
        let Node::Call(func @ (Func::Tan | Func::Cot), angle) = base.node() else { return None };
        let lower = base.powi(exponent.as_i64().filter(|power| *power >= 2)? - 2);
        let secant = Expr::call(if *func == Func::Tan { Func::Sec } else { Func::Csc }, angle.clone());
        self.term_by_term(Some(Rule::Identity), &[&lower * secant.powi(2), -lower], x)
    }

    /// Integrates eˣ·sin x by parts, until it comes back.
    fn cyclic_parts(&mut self, f: &Expr, x: &Symbol) -> Option<Move> {
        let wave = f.factors().iter().find(|part| part.as_call(Func::Sin).or(part.as_call(Func::Cos)).is_some())?;
        let (base, exponent) = (f / wave).as_power();
        if base.contains(x) || Linear::of(&exponent, x).is_none() || self.cycle.contains(f) {
            return None;
        }
        self.cycle.push(f.clone());
        self.record(f, x, |search| textbook::by_parts(search, f, wave, x))?.as_move(&self.search.budget)
    }

    /// sin²x is (1 − cos 2x)/2, as the terms of its integral show.
    fn product_to_sum(&mut self, record: &Record) -> Option<Move> {
        let (f, x) = (&record.integrand, &record.variable);
        let is_wave_power = |factor: &Expr| is_wave(&factor.as_power().0) && factor.as_power().1.as_i64() > Some(0);
        let sum = record.value.derivative(x).expand(&self.search.budget).ok()?;
        let is_simple = |term: &Expr| !term.contains(x) || is_wave(&split_constant(term, x).varying);
        let applies = !is_wave(f) && f.factors().iter().all(is_wave_power) && sum.terms().iter().all(is_simple);
        if applies { self.term_by_term(Some(Rule::Identity), sum.terms(), x) } else { None }
    }
}

/// u = g in gⁿ·g′. The search has a formula for that.
fn power_of_a_sum(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    for factor in f.factors() {
        let Node::Pow(base, exponent) = factor.node() else { continue };
        let is_plain = Linear::of(base, x).is_some() && (exponent.as_i64() < Some(0) || base.derivative(x).is_one());
        if base.terms().len() < 2 || !base.contains(x) || exponent.contains(x) || is_plain {
            continue;
        }
        let ratio = (f / factor / base.derivative(x)).cancel(&search.budget)?;
        if !ratio.contains(x) {
            let u = search.letter();
            return search.substitute(&u, base, &(ratio * Expr::from(&u).pow(exponent)));
        }
    }
    Err(Miss::Fails)
}

/// u = x + b/2a in a polynomial times a power of ax² + bx + c. Without the b, the numerator is split.
fn complete_the_square(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let (above, below): (Vec<&Expr>, Vec<&Expr>) = f.factors().iter().partition(|factor| is_polynomial(factor, x));
    let [power] = below.as_slice() else { return Err(Miss::Fails) };
    let (quadratic, exponent) = power.as_power();
    require(degree(&quadratic, x) == Some(2) && exponent.as_number().is_some())?;
    let [c, b, a] = coefficients(&quadratic, x, &search.budget)?.try_into().map_err(|_| Miss::Fails)?;
    let above = Expr::product(above.into_iter().cloned());
    if b.is_zero() {
        require(above.terms().len() > 1)?;
        let terms = above.terms().iter().map(|term| search.integrate(&(term * *power), x));
        return terms.reduce(|sum, term| Ok(sum? + term?)).ok_or(Miss::Fails)?;
    }
    let (u, shift) = (search.letter(), (b / &a / Expr::int(2)).cancel(&search.budget)?);
    let square = &a * Expr::from(&u).powi(2) + (c - a * shift.powi(2)).together(&search.budget)?;
    let above = above.substitute(x, &(Expr::from(&u) - &shift)).expand(&search.budget)?;
    search.substitute(&u, &(Expr::from(x) + shift), &(above * square.pow(&exponent)))
}

/// u = cos θ in tan θ, and u = sin θ in cot θ.
fn tangent(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let Node::Call(func @ (Func::Tan | Func::Cot), angle) = f.node() else { return Err(Miss::Fails) };
    let (below, sign) = if *func == Func::Tan { (Func::Cos, -1) } else { (Func::Sin, 1) };
    let (u, linear) = (search.letter(), Linear::of(angle, x).ok_or(Miss::Fails)?);
    search.substitute(&u, &Expr::call(below, angle.clone()), &(Expr::int(sign) / linear.slope / Expr::from(&u)))
}

/// x = r·sin θ in xᵐ·√(r² − x²)ⁿ, x = r·tan θ in xᵐ·√(r² + x²)ⁿ, and |x| = r·sec θ in xᵐ·√(x² − r²)ⁿ.
fn trigonometric_substitution(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let [radical]: [Radical; 1] = radicals(f, x).try_into().map_err(|_| Miss::Fails)?;
    let monomial = radical.replace(f, &Expr::one());
    let is_monomial = monomial.is_one() || monomial.as_power().0 == x.into() && is_rational(&monomial, x);
    require(radical.index == 2 && is_monomial && degree(&radical.radicand, x) == Some(2))?;
    let [c, b, a] = coefficients(&radical.radicand, x, &search.budget)?.try_into().map_err(|_| Miss::Fails)?;
    let sign = |value| search.signs.proved(value, &search.budget);
    require(b.is_zero())?;
    if (sign(&a), sign(&c)) == (Some(Sign::Positive), Some(Sign::Negative)) {
        return secant_substitution(search, f, x, &radical, [a, -c]);
    }
    require(sign(&c) == Some(Sign::Positive))?;
    let (func, size, cosines) = match sign(&a).ok_or(Miss::Fails)? {
        Sign::Positive => (Func::Atan, a, Func::Sec),
        Sign::Negative => (Func::Asin, -a, Func::Cos),
    };
    let (u, budget) = (search.letter(), search.budget.clone());
    let height = search.signs.sqrt(&c, &budget)?;
    let radius = &height / search.signs.sqrt(&size, &budget)?;
    let new_x = &radius * Expr::call(func.inverted().ok_or(Miss::Fails)?, (&u).into());
    let cosine = Expr::call(cosines, (&u).into());
    let slope = &radius * if func == Func::Atan { cosine.powi(2) } else { cosine.clone() };
    let reduced = radical.replace(f, &(height * cosine)).substitute(x, &new_x) * slope;
    search.substitute(&u, &Expr::call(func, Expr::from(x) / radius), &reduced)
}

/// |x| = r·sec θ for the root of ax² − c. With θ of the sign of x, an even integrand needs no cases.
fn secant_substitution(search: &mut Search, f: &Expr, x: &Symbol, radical: &Radical, [a, c]: [Expr; 2]) -> Attempt {
    require(f.substitute(x, &-Expr::from(x)) == *f)?;
    let (u, budget) = (search.letter(), search.budget.clone());
    let (height, slope) = (search.signs.sqrt(&c, &budget)?, search.signs.sqrt(&a, &budget)?);
    let [secant, tangent] = [Func::Sec, Func::Tan].map(|func| Expr::call(func, (&u).into()));
    let new_x = &height / &slope * secant;
    let reduced = radical.replace(f, &(&height * &tangent)).substitute(x, &new_x) * new_x * tangent;
    let angle = Expr::call(Func::Asin, radical.radicand.sqrt() / slope / Expr::from(x));
    search.substitute(&u, &angle, &in_sines(&reduced))
}

/// A product of secants and tangents in sines and cosines, if that is shorter.
fn in_sines(f: &Expr) -> Expr {
    let plain = rewrite(f, &|part| match part.node() {
        Node::Call(Func::Sec, angle) => Some(Expr::call(Func::Cos, angle.clone()).recip()),
        Node::Call(Func::Tan, angle) => {
            Some(Expr::call(Func::Sin, angle.clone()) / Expr::call(Func::Cos, angle.clone()))
        }
        _ => None,
    });
    if plain.size() < f.size() { plain } else { f.clone() }
}

/// By parts, with the logarithm or the inverse function of xⁿ·ln x as u.
fn differentiate_inverse(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let is_inverse = |factor: &&Expr| {
        let (base, exponent) = factor.as_power();
        let is_call = matches!(base.node(), Node::Call(func, _) if *func == Func::Ln || func.inverted().is_some());
        is_call && base.contains(x) && exponent.as_i64() > Some(0)
    };
    let u = f.factors().iter().find(is_inverse).ok_or(Miss::Fails)?;
    let rest = f / u;
    require(is_polynomial(&rest, x) || rest.as_power().0 == x.into() && rest.recip() != x.into())?;
    textbook::by_parts(search, f, u, x)
}

/// Brings down the polynomial in x²·sin x, which the search does by a table.
fn by_parts(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let u = Expr::product(f.factors().iter().filter(|factor| is_polynomial(factor, x)).cloned());
    let is_wave =
        textbook::waves::is_made_of(f, x, &|part| is_polynomial(part, x), &|part| Linear::of(part, x).is_some());
    require(u != *f && is_wave && degree(&u, x).is_some_and(|n| (1..=MAX_PARTS).contains(&n)))?;
    textbook::by_parts(search, f, &u, x)
}
