//! Writes the argument of an exponential or a sine as a rational combination of known arguments.

use std::collections::BTreeMap;

use logand_algebra::{Rational, Rationals, Span};
use logand_expr::Expr;

use super::explore::Family;
use super::{Kind, Step, Stop, Tower, Value};

/// Positions of generators, each with its coefficient.
pub(super) type Combination = Vec<(usize, Rational)>;

impl Tower<'_> {
    /// Writes `argument` in the arguments of the family's generators, and in the generators that `is_known` picks.
    pub(super) fn combination(
        &mut self,
        argument: &Value,
        family: Family,
        is_known: impl Fn(&Kind) -> bool,
    ) -> Step<Option<Combination>> {
        let mut basis = Vec::new();
        for position in 0..self.generators.len() {
            match (&self.generators[position].kind, family) {
                (Kind::Exp(base), Family::Exponential) | (Kind::HalfTangent(base), Family::Circular) => {
                    basis.push((position, base.clone()));
                }
                (kind, _) if is_known(kind) => basis.push((position, self.generator(position))),
                _ => {}
            }
        }
        if let Some((position, base)) = basis.iter().find(|(_, base)| base.powers == argument.powers) {
            return Ok(Some(vec![(*position, &argument.scale / &base.scale)]));
        }
        if basis.is_empty() {
            return Ok(None);
        }
        let values: Vec<&Value> = basis.iter().map(|(_, base)| base).chain([argument]).collect();
        let mut columns = BTreeMap::new();
        let mut span = Span::new(&Rationals::new(self.budget));
        let mut dependence = None;
        for poly in self.cofactors(&values)?.1 {
            let mut vector = vec![Rational::ZERO; columns.len() + poly.len()];
            for term in poly.terms() {
                let next = columns.len();
                vector[*columns.entry(term.monomial.clone()).or_insert(next)] = term.coefficient.clone().into();
            }
            dependence = span.insert(&vector)?;
        }
        let positions = basis.iter().map(|(position, _)| *position);
        Ok(dependence.map(|shares| positions.zip(shares).filter(|(_, share)| !share.is_zero()).collect()))
    }

    /// Adds a generator for an argument that is no combination of the known ones, and returns the multiple of the
    /// generator's argument that it is. `source` names the argument from one attempt to the next.
    pub(super) fn new_base(&mut self, argument: &Value, family: Family, source: &Expr) -> Combination {
        let parts = Rational::from(self.memory.subdivision(family, source));
        let kind = if family == Family::Exponential { Kind::Exp } else { Kind::HalfTangent };
        self.transcendental(kind, &argument.times(&parts.recip()));
        let position = self.generators.len() - 1;
        self.sources.insert(position, source.clone());
        vec![(position, parts)]
    }

    /// `share` as an integer. If it is none, asks for a new attempt in which the generator is finer.
    pub(super) fn whole_multiple(&mut self, position: usize, family: Family, share: &Rational) -> Step<i64> {
        if share.is_integer() {
            return share.to_i64().ok_or(Stop::Unproved);
        }
        let source = self.sources.get(&position).ok_or(Stop::Unproved)?;
        self.memory.subdivide(family, source, share.denom());
        Err(Stop::Refine)
    }
}
