//! The record of a search: which integrals each integral was reduced to.

use logand_expr::{Expr, Symbol};

/// A solved integral.
#[derive(Clone)]
pub(crate) struct Record {
    pub integrand: Expr,
    pub variable: Symbol,
    pub value: Expr,
    /// The constant factor that was taken out of the integrand.
    pub weight: Expr,
    /// What the variable stands for, if it is new.
    pub meaning: Option<Expr>,
    /// The u and v of an integration by parts.
    pub parts: Option<[Expr; 2]>,
    /// The integrals that were solved on the way.
    pub children: Vec<Record>,
}

enum Event {
    Solved(Record),
    Parts([Expr; 2]),
}

/// What has happened since the open integrals were begun. By default nothing is kept.
#[derive(Default)]
pub(crate) struct Trace(Option<Vec<Event>>);

impl Trace {
    pub fn recording() -> Self {
        Self(Some(Vec::new()))
    }

    /// The present moment, for [`forget`](Self::forget) and [`close`](Self::close).
    pub fn mark(&self) -> usize {
        self.0.as_ref().map_or(0, Vec::len)
    }

    pub fn forget(&mut self, mark: usize) {
        self.0.iter_mut().for_each(|events| events.truncate(mark));
    }

    /// Notes that the open integral is ∫ u dv. How v was found is left out.
    pub fn parts(&mut self, u: &Expr, v: &Expr) {
        self.0.iter_mut().for_each(|events| events.push(Event::Parts([u.clone(), v.clone()])));
    }

    /// Makes one record of all that has happened since `mark`.
    pub fn close(&mut self, mark: usize, integrand: &Expr, variable: &Symbol, value: &Expr) -> Option<&mut Record> {
        let events = self.0.as_mut()?;
        let (mut parts, mut children) = (None, Vec::new());
        for event in events.drain(mark.min(events.len())..) {
            match event {
                Event::Solved(child) => children.push(child),
                Event::Parts(pair) => (parts, children) = (Some(pair), Vec::new()),
            }
        }
        let (integrand, variable, value) = (integrand.clone(), variable.clone(), value.clone());
        let record = Record { integrand, variable, value, weight: Expr::one(), meaning: None, parts, children };
        events.push(Event::Solved(record));
        self.last()
    }

    pub fn last(&mut self) -> Option<&mut Record> {
        if let Event::Solved(record) = self.0.as_mut()?.last_mut()? { Some(record) } else { None }
    }
}
