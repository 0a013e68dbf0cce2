//! Runs a proof once for each region that its sign decisions cut out.

use logand_algebra::{Budget, Exhausted, Factor, Integer, Poly, Rational};
use logand_expr::eval::OddRoots;
use logand_expr::{Expr, Symbol};
use rustc_hash::FxHashMap;

use super::{Step, Stop, Tower};
use crate::Sign;

/// How often the work may start again with finer generators.
const MAX_REFINEMENTS: usize = 24;

/// Where a statement is to be shown.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    /// At all real points, which may be cut into this many regions.
    Everywhere { regions: usize },
    /// In some neighbourhood of a point.
    Around(&'a [(Symbol, Rational)]),
}

/// The generators whose arguments add: exponentials, and half-angle tangents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Family {
    Exponential,
    Circular,
}

struct Decision {
    sign: Sign,
    /// Whether the opposite sign is still to be visited.
    is_open: bool,
}

/// What outlives the visit to one region.
#[derive(Default)]
pub(super) struct Memory {
    /// The decisions that lead to the region. A visit repeats them, and then adds its own.
    decisions: Vec<Decision>,
    replayed: usize,
    subdivisions: FxHashMap<(Family, Expr), Integer>,
    factors: FxHashMap<Poly, Vec<Factor<Poly>>>,
}

impl Memory {
    pub fn replay(&mut self) -> Option<Sign> {
        let sign = self.decisions.get(self.replayed)?.sign;
        self.replayed += 1;
        Some(sign)
    }

    pub fn record(&mut self, forced: Option<Sign>) -> Sign {
        let sign = forced.unwrap_or(Sign::Positive);
        self.decisions.push(Decision { sign, is_open: forced.is_none() });
        self.replayed += 1;
        sign
    }

    /// Moves on to the next region, if there is one.
    fn advance(&mut self) -> bool {
        while let Some(last) = self.decisions.pop() {
            if last.is_open {
                self.decisions.push(Decision { sign: -last.sign, is_open: false });
                return true;
            }
        }
        false
    }

    /// Into how many parts the argument that `source` names is to be divided.
    pub fn subdivision(&self, family: Family, source: &Expr) -> Integer {
        self.subdivisions.get(&(family, source.clone())).cloned().unwrap_or(Integer::ONE)
    }

    pub fn subdivide(&mut self, family: Family, source: &Expr, parts: &Integer) {
        let parts = &self.subdivision(family, source) * parts;
        self.subdivisions.insert((family, source.clone()), parts);
    }

    pub fn factors(&mut self, poly: &Poly, budget: &Budget) -> Result<Vec<Factor<Poly>>, Exhausted> {
        if !self.factors.contains_key(poly) {
            self.factors.insert(poly.clone(), poly.factor(budget)?.factors);
        }
        Ok(self.factors[poly].clone())
    }
}

/// Shows `goal` on every region of the scope that is not empty.
pub(crate) fn explore(
    scope: Scope,
    odd_roots: OddRoots,
    budget: &Budget,
    goal: impl Fn(&mut Tower) -> Step<()>,
) -> Step<()> {
    let regions = if let Scope::Everywhere { regions } = scope { regions } else { 1 };
    let mut memory = Memory::default();
    let (mut visits, mut refinements) = (0, 0);
    while visits < regions && refinements <= MAX_REFINEMENTS {
        memory.replayed = 0;
        let mut tower = Tower::new(scope, odd_roots, &mut memory, budget);
        match goal(&mut tower) {
            Ok(()) | Err(Stop::Outside) => visits += 1,
            Err(Stop::Undefined | Stop::Unproved) if regions > 1 && tower.is_empty() => visits += 1,
            Err(Stop::Refine) => {
                memory.decisions.clear();
                (visits, refinements) = (0, refinements + 1);
                continue;
            }
            Err(stop) => return budget.check().map_err(Stop::from).and(Err(stop)),
        }
        if !memory.advance() {
            return Ok(());
        }
    }
    Err(Stop::Exhausted(Exhausted::Size))
}
