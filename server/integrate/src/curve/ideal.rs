//! Ideals in the ring of functions with no finite pole, by their reduced Gröbner bases over K[x].
//!
//! Terms are ordered by their growth at infinity. The basis is then a Popov form, which division steps alone find
//! (Mulders and Storjohann, On lattice reduction for polynomial matrices, 2003).

use logand_algebra::{Exhausted, Field, UniPoly};

use super::{Coordinates, Curve, each};

/// An ideal that is not zero: a set of finite places with multiplicities.
#[derive(Clone, Debug)]
pub(crate) struct Ideal<K: Field> {
    /// The leading term of `rows[g]` is monic, and lies in the coordinate g.
    rows: Vec<Coordinates<K>>,
}

impl<K: Field> Ideal<K> {
    /// The ideal of a polynomial that is not zero and some functions.
    pub fn new(curve: &Curve<K>, polynomial: &UniPoly<K>, functions: &[Coordinates<K>]) -> Result<Self, Exhausted> {
        let monic = polynomial.monic()?;
        let mut rows: Vec<_> = (0..curve.sheets()).map(|g| Some(curve.term(g, monic.clone()))).collect();
        for function in functions {
            for g in 0..curve.sheets() {
                let multiple = curve.mul(function, &curve.term(g, UniPoly::one(curve.field())))?;
                insert(curve, &mut rows, multiple)?;
            }
        }
        Self::interreduced(curve, rows)
    }

    /// The ideal with this [basis](Self::basis).
    pub fn from_basis(curve: &Curve<K>, mut rows: Vec<Coordinates<K>>) -> Self {
        rows.sort_by_key(|row| leading(curve, row).map(|(_, g)| g));
        Self { rows }
    }

    /// The number of its places over the algebraic closure, with multiplicities.
    pub fn degree(&self) -> usize {
        self.rows.iter().enumerate().map(|(g, row)| row[g].degree()).sum()
    }

    /// The basis over K[x], the slowest to grow first.
    pub fn basis(&self, curve: &Curve<K>) -> Vec<&Coordinates<K>> {
        let mut rows: Vec<_> = self.rows.iter().collect();
        rows.sort_by_key(|row| leading(curve, row));
        rows
    }

    pub fn mul(&self, other: &Self, curve: &Curve<K>) -> Result<Self, Exhausted> {
        let (mut rows, degree) = (vec![None; curve.sheets()], self.degree() + other.degree());
        let (left, right) = (self.basis(curve), other.basis(curve));
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            insert(curve, &mut rows, curve.mul(a, b)?)?;
            let degrees = rows.iter().enumerate().map(|(g, row)| Some(row.as_ref()?[g].degree()));
            if degrees.sum::<Option<usize>>() == Some(degree) {
                break;
            }
        }
        Self::interreduced(curve, rows)
    }

    /// The power to an exponent of at least 1.
    pub fn pow(&self, exponent: usize, curve: &Curve<K>) -> Result<Self, Exhausted> {
        if exponent < 2 {
            return Ok(self.clone());
        }
        let half = self.pow(exponent / 2, curve)?;
        let square = half.mul(&half, curve)?;
        if exponent.is_multiple_of(2) { Ok(square) } else { square.mul(self, curve) }
    }

    /// The generator that grows equally fast on all sheets, if there is one. Its norm has the degree of the ideal.
    pub fn generator(&self, curve: &Curve<K>) -> Option<&Coordinates<K>> {
        let is_generator = |(weight, _)| weight * curve.sheets() == self.degree() * curve.index();
        self.rows.iter().find(|row| leading(curve, row).is_some_and(is_generator))
    }

    fn interreduced(curve: &Curve<K>, rows: Vec<Option<Coordinates<K>>>) -> Result<Self, Exhausted> {
        let mut rows: Vec<_> = rows.into_iter().flatten().collect();
        for g in 0..curve.sheets() {
            while let Some(h) =
                (0..rows.len()).find(|&h| h != g && !rows[g][h].is_zero() && rows[g][h].degree() >= rows[h][h].degree())
            {
                rows[g] = eliminate(&rows[g], &rows[h], h)?;
            }
        }
        Ok(Self { rows })
    }
}

impl<K: Field> Curve<K> {
    /// For each branch, the ideal of the places over it, and the power of that ideal which the branch generates.
    pub fn branch_ideals(&self) -> Result<Vec<(Ideal<K>, usize)>, Exhausted> {
        let ideal = |(j, branch): (usize, &UniPoly<K>)| {
            let monic = branch.monic()?;
            let row =
                |g: usize| self.term(g, if self.orders[g][j] > 0 { UniPoly::one(&self.field) } else { monic.clone() });
            let places = self.orders.iter().filter(|orders| orders[j] == 0).count();
            Ok((Ideal { rows: (0..self.sheets()).map(row).collect() }, self.sheets() / places))
        };
        self.branches.iter().enumerate().map(ideal).collect()
    }
}

/// The weight and the coordinate of the leading term.
fn leading<K: Field>(curve: &Curve<K>, a: &[UniPoly<K>]) -> Option<(usize, usize)> {
    let used = a.iter().enumerate().filter(|(_, c)| !c.is_zero());
    used.map(|(g, c)| (c.degree() * curve.index() + curve.weight(g), g)).max()
}

/// `a` less the multiple of `row` that leaves a remainder in the coordinate `g`.
fn eliminate<K: Field>(a: &[UniPoly<K>], row: &[UniPoly<K>], g: usize) -> Result<Coordinates<K>, Exhausted> {
    let quotient = a[g].quo(&row[g])?.neg();
    a.iter().zip(row).map(|(a, b)| a.add(&quotient.mul(b)?)).collect()
}

/// Adds `a` to the module of the rows, and keeps their leading terms in different coordinates.
fn insert<K: Field>(
    curve: &Curve<K>,
    rows: &mut [Option<Coordinates<K>>],
    mut a: Coordinates<K>,
) -> Result<(), Exhausted> {
    while let Some((_, g)) = leading(curve, &a) {
        if let Some(row) = rows[g].as_ref().filter(|row| row[g].degree() <= a[g].degree()) {
            a = eliminate(&a, row, g)?;
            continue;
        }
        let scale = curve.field().inverse(&a[g].leading())?;
        let Some(displaced) = rows[g].replace(each(&a, |c| c.scale(&scale))?) else { break };
        a = displaced;
    }
    Ok(())
}
