//! A radical that a substitution brings in, and that stands for any one of its conjugates.

use logand_algebra::Budget;
use logand_expr::{Expr, Func, Node, Symbol};

use crate::forms::{Radical, radicals, rewrite, tidy_arguments};
use crate::primitive::{Attempt, Primitive};
use crate::search::Search;

/// A radical, and the `value` that it stands for. The two may differ by a root of unity that is locally constant.
pub(crate) struct StandIn {
    pub radical: Radical,
    pub value: Expr,
}

impl StandIn {
    /// Writes an antiderivative in the value. That keeps its derivative right only if it is made of this radical,
    /// logarithms and arctangents: the derivative of arcsin x knows which root of 1 − x² is the positive one.
    pub fn restore(&self, found: &Primitive, x: &Symbol, budget: &Budget) -> Option<Primitive> {
        let found = &Primitive { value: self.without_arcsines(&found.value, x, budget), logs: found.logs.clone() };
        let Radical { radicand, index } = &self.radical;
        let picks_a_root = |part: &Expr| match part.node() {
            Node::Call(func, inner) => inner.contains(x) && !matches!(func, Func::Ln | Func::Atan | Func::Atanh),
            _ => false,
        };
        let is_own = |other: &Radical| other.radicand == *radicand && index % other.index == 0;
        let is_symmetric = !found.value.walk().any(picks_a_root) && radicals(&found.value, x).iter().all(is_own);
        found.try_map(|formula| is_symmetric.then(|| self.replace(formula)).ok_or(())).ok()
    }

    /// Writes arcsin L, where 1 − L² is a multiple of the radicand, as the arctangent that shows the radical.
    fn without_arcsines(&self, value: &Expr, x: &Symbol, budget: &Budget) -> Expr {
        rewrite(value, &|part| {
            let sine = part.as_call(Func::Asin)?;
            let ratio = ((Expr::one() - sine.powi(2)) / &self.radical.radicand).together(budget).ok()?;
            let cosine = || ratio.sqrt() * self.radical.radicand.sqrt();
            (!ratio.contains(x)).then(|| Expr::call(Func::Atan, sine / cosine()))
        })
    }

    fn replace(&self, formula: &Expr) -> Expr {
        rewrite(formula, &|part| match part.node() {
            Node::Pow(base, exponent) if *base == self.radical.radicand && exponent.as_i64().is_none() => {
                Some(self.value.pow(&(exponent * Expr::int(self.radical.index))))
            }
            _ => None,
        })
    }

    /// [`Search::substitute`] for an integrand that is `reduced` in `u` and in a letter `z` for the radical.
    pub fn substitute(mut self, search: &mut Search, u: &Symbol, value: &Expr, z: &Symbol, reduced: &Expr) -> Attempt {
        let root = tidy_arguments(&self.radical.root(), u, &search.budget)?;
        if let Some(tidy) = radicals(&root, u).pop() {
            self.radical.radicand = tidy.radicand;
        }
        let found = search.integrate_in(u, value, &reduced.substitute(z, &root))?;
        // Failing that, the checker will tell whether the radical and its value happen to be equal.
        search.put_back(self.restore(&found, u, &search.budget).unwrap_or(found), u, value)
    }
}
