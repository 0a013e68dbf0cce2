//! The linear system for the undetermined coefficients.

use std::collections::BTreeMap;

use logand_algebra::{Budget, Exhausted, Field, Fraction, FractionField, Monomial, Poly, PrimeField, Span};

use super::field::DifferentialField;
use crate::primitive::{Attempt, Miss};

/// The coefficient of each monomial in the generators.
type Column = BTreeMap<Monomial, Poly>;

/// The weights that are not zero in a combination of `columns` that equals `target`, each with its column's index.
///
/// The system is first solved modulo a prime, at random parameters. Most searches end there, and for the others it
/// tells which few columns take part.
pub(super) fn solve(
    field: &DifferentialField,
    mut columns: Vec<Poly>,
    target: Poly,
    budget: &Budget,
) -> Attempt<Vec<(usize, Fraction)>> {
    columns.push(target);
    field.reduce(&mut columns)?;
    let columns: Vec<Column> = columns.iter().map(|column| column.collect(|v| field.is_generator(v))).collect();
    let (target, columns) = columns.split_last().ok_or(Miss::Fails)?;

    let prime = PrimeField::large(budget).next().ok_or(Miss::Fails)?;
    let mut random = fastrand::Rng::with_seed(1);
    let point: Vec<u64> = field.atoms.atoms().iter().map(|_| random.u64(..prime.prime())).collect();
    let image = |entry: &Poly| entry.image(point.len(), &point, &prime).coefficient(0);
    let images = combine(&prime, columns.iter(), target, image)?.ok_or(Miss::Fails)?;

    let used: Vec<usize> = (0..images.len()).filter(|&index| images[index] != 0).collect();
    let chosen = used.iter().map(|&index| &columns[index]);
    let weights = combine(&FractionField::new(budget), chosen, target, |entry| entry.clone().into())?;
    Ok(used.into_iter().zip(weights.ok_or(Miss::Fails)?).collect())
}

fn combine<'a, K: Field>(
    field: &K,
    columns: impl Iterator<Item = &'a Column>,
    target: &'a Column,
    entry: impl Fn(&Poly) -> K::Element,
) -> Result<Option<Vec<K::Element>>, Exhausted> {
    let mut rows = BTreeMap::new();
    let mut vector = |column: &'a Column| {
        let mut vector = vec![field.zero(); rows.len()];
        for (monomial, value) in column {
            let row = *rows.entry(monomial).or_insert(vector.len());
            vector.resize(rows.len(), field.zero());
            vector[row] = entry(value);
        }
        vector
    };
    let mut span = Span::new(field);
    for column in columns {
        span.insert(&vector(column))?;
    }
    span.express(&vector(target))
}
