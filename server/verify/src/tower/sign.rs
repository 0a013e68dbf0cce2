//! The signs of real values. A sign that nothing settles cuts the region in two.

use std::cell::Cell;

use logand_algebra::Poly;
use logand_expr::Expr;

use super::value::AtomId;
use super::{Kind, Scope, Step, Stop, Tower, Value};
use crate::Sign;

impl Tower<'_> {
    /// Narrows the region to where `formula` is not negative.
    pub fn assume_not_negative(&mut self, formula: &Expr) -> Step<()> {
        let value = self.value(formula)?;
        let value = self.merge_conjugates(&value)?;
        if value.is_zero() || !self.traits(&value).real {
            return Ok(());
        }
        let (mut sign, mut open) = self.open_factors(&value)?;
        let last = open.pop();
        for id in open {
            sign = sign * self.sign_of_atom(id)?;
        }
        match last {
            Some(id) if self.known_sign(id)?.is_none() && self.same_sign(id)?.is_none() => {
                self.facts.insert(id, sign);
                Ok(())
            }
            Some(id) if self.sign_of_atom(id)? == sign => Ok(()),
            None if sign == Sign::Positive => Ok(()),
            _ => Err(Stop::Outside),
        }
    }

    pub fn show_not_negative(&mut self, formula: &Expr) -> Step<()> {
        let value = self.value(formula)?;
        if value.is_zero() || self.sign(&value)? == Sign::Positive { Ok(()) } else { Err(Stop::Unproved) }
    }

    /// Shows that `formula` has `sign` on the region, and then notes it in `seen`.
    pub fn show_sign(&mut self, formula: &Expr, sign: Sign, seen: &Cell<Option<Sign>>) -> Step<()> {
        let value = self.value(formula)?;
        if self.sign(&value)? != sign {
            return Err(Stop::Unproved);
        }
        seen.set(Some(sign));
        self.show_divisors_nonzero()
    }

    /// The sign of a value that is real and not zero.
    pub(super) fn sign(&mut self, value: &Value) -> Step<Sign> {
        let value = self.merge_conjugates(value)?;
        if value.is_zero() || !self.traits(&value).real {
            return Err(Stop::Unproved);
        }
        let (known, open) = self.open_factors(&value)?;
        open.into_iter().try_fold(known, |sign, id| Ok(sign * self.sign_of_atom(id)?))
    }

    /// The product of the signs that are known, and the irreducible atoms whose signs must still multiply it.
    fn open_factors(&mut self, value: &Value) -> Step<(Sign, Vec<AtomId>)> {
        // An atom that vanishes on a part of the region has no sign there.
        self.require_nonzero(value)?;
        let mut sign = Sign::of(&value.scale);
        let mut open = value.part(|_, exponent| exponent % 2 != 0);
        for is_factored in [false, true] {
            if is_factored {
                open = self.factored(&open)?.part(|_, exponent| exponent % 2 != 0);
            }
            for id in open.powers.keys().copied().collect::<Vec<_>>() {
                if let Some(known) = self.known_sign(id)? {
                    sign = sign * known;
                    open.powers.remove(&id);
                }
            }
        }
        Ok((sign, open.powers.into_keys().collect()))
    }

    fn sign_of_atom(&mut self, id: AtomId) -> Step<Sign> {
        if let Some(sign) = self.known_sign(id)? {
            return Ok(sign);
        }
        let sign = match self.same_sign(id)? {
            Some(simpler) => self.sign(&simpler)?,
            None => self.decide(id)?,
        };
        self.facts.insert(id, sign);
        Ok(sign)
    }

    /// A value with the atom's sign, whose generators are simpler.
    fn same_sign(&mut self, id: AtomId) -> Step<Option<Value>> {
        Ok(match self.kind(id).cloned() {
            Some(Kind::Root { radicand: like, .. } | Kind::Arctan(like)) => Some(like),
            Some(Kind::LogMagnitude(argument)) => {
                let square = self.powi(&argument, 2)?;
                Some(self.sub(&square, &1.into())?)
            }
            _ => {
                let poly = &self.atoms[id].poly;
                match poly.variables()[..] {
                    [only] if *poly == Poly::var(only) - Poly::one() => match &self.generators[only].kind {
                        Kind::Exp(exponent) => Some(exponent.clone()),
                        _ => None,
                    },
                    _ => None,
                }
            }
        })
    }

    /// The sign of a real atom, if it is plain without cutting the region.
    fn known_sign(&mut self, id: AtomId) -> Step<Option<Sign>> {
        if let Some(sign) = self.facts.get(&id) {
            return Ok(Some(*sign));
        }
        let atom = &self.atoms[id];
        if let Some(sign) = self.common_sign(&atom.poly) {
            return Ok(Some(sign));
        }
        if !atom.traits.constant && !matches!(self.scope, Scope::Around(_)) {
            return Ok(None);
        }
        let sign = self.numeric_sign(&atom.poly).ok_or(Stop::Unproved)?;
        self.facts.insert(id, sign);
        Ok(Some(sign))
    }

    /// The sign that all terms are known to have.
    fn common_sign(&self, poly: &Poly) -> Option<Sign> {
        let mut signs = poly.terms().map(|term| {
            let own = if term.coefficient.is_negative() { Sign::Negative } else { Sign::Positive };
            let mut odd = term.monomial.powers().filter(|(_, exponent)| exponent % 2 == 1);
            odd.try_fold(own, |sign, (position, _)| Some(sign * self.sign_of_generator(position)?))
        });
        let first = signs.next()??;
        signs.all(|sign| sign == Some(first)).then_some(first)
    }

    fn sign_of_generator(&self, position: usize) -> Option<Sign> {
        match &self.generators[position].kind {
            Kind::Pi | Kind::Exp(_) | Kind::Cosine(_) | Kind::Root { index: 2, .. } => Some(Sign::Positive),
            Kind::Root { radicand, .. } | Kind::LogMagnitude(radicand) if radicand.as_number().is_some() => {
                Some(Sign::Positive)
            }
            _ => self.facts.get(self.atom_ids.get(&Poly::var(position))?).copied(),
        }
    }

    /// Picks a sign for this visit. The other is visited later, unless it is plainly impossible.
    fn decide(&mut self, id: AtomId) -> Step<Sign> {
        if let Some(sign) = self.memory.replay() {
            return Ok(sign);
        }
        let forced = [Sign::Negative, Sign::Positive].into_iter().find(|sign| self.is_plainly_impossible(id, -*sign));
        Ok(self.memory.record(forced))
    }
}
