//! The search for one antiderivative: the methods, and the ways in which they hand integrals to each other.

use logand_algebra::{Budget, Exhausted};
use logand_expr::{Expr, Symbol};
use rustc_hash::FxHashSet;

use crate::forms::{is_rational, split_constant, tidy_arguments, unwind};
use crate::primitive::{Attempt, Miss, Primitive, require};
use crate::signs::Signs;
use crate::{LogTerm, Method, blake, kauers, rational, textbook};

/// How many integrals may wait for each other.
const MAX_DEPTH: usize = 24;
/// How many integrals may lead nowhere before the search is given up.
const MAX_FAILURES: usize = 60;
/// The most nodes in an integrand that a method derives.
const MAX_SIZE: usize = 4000;

impl Method {
    /// The part of the remaining time that the method may use, so that it cannot starve those after it.
    fn share(self) -> f64 {
        match self {
            Self::Rational => 1.0,
            Self::Textbook => 0.8,
            Self::Blake | Self::Kauers => 0.8,
        }
    }

    /// Whether the method serves every other one, for the integrals that it has reduced.
    fn is_shared(self) -> bool {
        matches!(self, Self::Rational | Self::Textbook)
    }
}

pub(crate) struct Search {
    pub signs: Signs,
    pub budget: Budget,
    /// The method that the caller asked for.
    only: Option<Method>,
    /// The integrands being worked on, and those that led nowhere, all in one variable.
    open: Vec<Expr>,
    failed: FxHashSet<Expr>,
    letters_made: usize,
}

impl Search {
    pub fn new(signs: Signs, only: Option<Method>, budget: Budget) -> Self {
        Self { signs, budget, only, open: Vec::new(), failed: FxHashSet::default(), letters_made: 0 }
    }

    /// Runs one method on a canonical integrand, within its share of the budget.
    pub fn run(&mut self, method: Method, f: &Expr, x: &Symbol) -> Attempt {
        let whole = self.budget.clone();
        if self.open.is_empty() {
            self.budget = whole.slice(method.share());
        }
        self.open.push(f.substitute(x, &Expr::letter("#")));
        let result = match method {
            Method::Rational => self.rational(f, x),
            Method::Textbook => textbook::integrate(self, f, x),
            Method::Kauers => kauers::integrate(self, f, x),
            Method::Blake => blake::integrate(self, f, x),
        };
        self.open.pop();
        self.budget = whole;
        result
    }

    fn rational(&mut self, f: &Expr, x: &Symbol) -> Attempt {
        require(is_rational(f, x))?;
        if let Some(shifted) = self.optional(|search| rational::in_linear_part(search, f, x))? {
            return Ok(shifted);
        }
        // Partial fractions would multiply out x²(1 + x³)⁴.
        let (mut powers, mut rest) = (Vec::new(), Vec::new());
        for term in f.terms() {
            match self.optional(|search| textbook::power_rule(search, term, x))? {
                Some(power) => powers.push(power.value),
                None => rest.push(term.clone()),
            }
        }
        let found = rational::integrate(&Expr::sum(rest), x, &mut self.signs, &self.budget)?.ok_or(Miss::Fails)?;
        Ok(Primitive { value: Expr::sum(powers) + found.antiderivative, logs: found.logs })
    }

    /// Integrates what a method has reduced its integral to.
    pub fn integrate(&mut self, f: &Expr, x: &Symbol) -> Attempt {
        self.budget.check()?;
        if !f.contains(x) {
            return Ok(Primitive::plain(f * Expr::from(x)));
        }
        let split = split_constant(f, x);
        let key = split.varying.substitute(x, &Expr::letter("#"));
        require(self.open.len() < MAX_DEPTH && self.failed.len() < MAX_FAILURES && f.size() <= MAX_SIZE)?;
        require(!self.open.contains(&key) && !self.failed.contains(&key))?;
        for &method in Method::ALL {
            if (method.is_shared() || self.only.is_none_or(|only| only == method))
                && let Some(found) = self.optional(|search| search.run(method, &split.varying, x))?
            {
                return Ok(found.scale(&split.constant));
            }
        }
        self.failed.insert(key);
        Err(Miss::Fails)
    }

    /// Tries a technique. If it fails or grows too large, the signs that it chose are forgotten.
    pub fn optional<T>(&mut self, technique: impl FnOnce(&mut Self) -> Attempt<T>) -> Result<Option<T>, Exhausted> {
        let choices = self.signs.chosen().len();
        match technique(self) {
            Ok(found) => Ok(Some(found)),
            Err(Miss::Fails | Miss::Exhausted(Exhausted::Size)) => {
                self.signs.keep_first(choices);
                Ok(None)
            }
            Err(Miss::Exhausted(cause)) => Err(cause),
        }
    }

    /// A letter that no formula holds.
    pub fn letter(&mut self) -> Symbol {
        self.letters_made += 1;
        Symbol::new(&format!("#{:05}", self.letters_made))
    }

    /// Integrates `reduced` in `u`, which stands for `value`. Every change of variable goes through here.
    pub fn integrate_in(&mut self, u: &Symbol, value: &Expr, reduced: &Expr) -> Attempt {
        self.signs.enter(u, value);
        let found = self.integrate(reduced, u);
        self.signs.leave();
        found
    }

    /// Integrates `reduced` in `u`, and puts `value` back for `u`.
    pub fn substitute(&mut self, u: &Symbol, value: &Expr, reduced: &Expr) -> Attempt {
        let found = self.integrate_in(u, value, &tidy_arguments(reduced, u, &self.budget)?)?;
        let back = |part: &Expr| unwind(part, u, value, &self.budget);
        let log = |log: &LogTerm| Ok(LogTerm { logand: back(&log.logand)?, ..log.clone() });
        Ok(Primitive { value: back(&found.value)?, logs: found.logs.iter().map(log).collect::<Attempt<_>>()? })
    }
}
