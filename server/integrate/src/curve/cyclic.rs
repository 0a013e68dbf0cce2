//! The cyclic curves zᵐ = Q(x) that a curve covers. The element j of their basis is zʲ over a polynomial.

use logand_algebra::{Exhausted, Field, UniPoly};

use super::Curve;

impl<K: Field> Curve<K> {
    /// The elements of the basis of which the powers 1, w, w², … of the element `g` are multiples.
    pub fn cycle(&self, g: usize) -> Vec<usize> {
        let next = |&h: &usize| Some(self.products[h][g].0).filter(|&k| k != 0);
        std::iter::successors(Some(0), next).collect()
    }

    /// The cyclic curve whose basis is a [cycle](Self::cycle).
    pub fn cyclic(&self, cycle: &[usize]) -> Self {
        let index = cycle.len();
        let kept: Vec<_> = (0..self.branches.len()).filter(|&j| cycle.iter().any(|&g| self.orders[g][j] > 0)).collect();
        let orders = |&g: &usize| kept.iter().map(|&j| self.orders[g][j] * index / self.index).collect();
        let product = |i: usize, j: usize| ((i + j) % index, self.products[cycle[i]][cycle[j]].1.clone());
        Self {
            field: self.field.clone(),
            branches: kept.iter().map(|&j| self.branches[j].clone()).collect(),
            index,
            orders: cycle.iter().map(orders).collect(),
            products: (0..index).map(|i| (0..index).map(|j| product(i, j)).collect()).collect(),
        }
    }

    /// The cyclic curve of γ·z, where γᵐ is `scale`. The element j of its basis is γʲ times this curve's.
    pub fn twisted(mut self, scale: &K::Element) -> Result<Self, Exhausted> {
        for (i, row) in self.products.iter_mut().enumerate() {
            for (_, factor) in &mut row[self.index - i..] {
                *factor = factor.scale(scale)?;
            }
        }
        Ok(self)
    }

    /// The largest [weight](Self::weight) of a term. On a cyclic curve it bounds the degree of the norm.
    pub fn growth(&self, a: &[UniPoly<K>]) -> usize {
        let used = a.iter().enumerate().filter(|(_, c)| !c.is_zero());
        used.map(|(g, c)| c.degree() * self.index + self.weight(g)).max().unwrap_or(0)
    }

    /// The element `g` of the basis to the power of the index, which is a polynomial.
    pub fn radicand(&self, g: usize) -> Result<UniPoly<K>, Exhausted> {
        let (mut power, mut element) = (UniPoly::one(&self.field), 0);
        for _ in 0..self.index {
            let (next, factor) = &self.products[element][g];
            (power, element) = (power.mul(factor)?, *next);
        }
        Ok(power)
    }
}
