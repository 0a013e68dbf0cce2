//! Recognises a formula as a function on a curve.

use logand_algebra::{Budget, Exhausted, FractionField, Poly, UniPoly};
use logand_expr::{Expr, Indeterminates, Symbol};

use super::basis::{Basis, Exponents, Radical};
use super::tower::Tower;
use super::{Curve, Function};
use crate::primitive::{Attempt, Miss, require};
use crate::rational::constants::{Constants, X, field_of};
use crate::signs::Signs;

/// An integrand on the smallest curve that its radicals give.
pub(crate) struct Integrand<'a> {
    pub curve: Curve<FractionField>,
    pub function: Function<FractionField>,
    pub notation: Notation<'a>,
}

/// The way from the curve back to formulas.
pub(crate) struct Notation<'a> {
    pub constants: Constants<'a>,
    /// The formula of each element of the integral basis.
    pub(super) basis: Vec<Expr>,
}

impl<'a> Integrand<'a> {
    /// Reads a canonical formula that is rational in `x` and in roots of rational functions of `x`.
    pub fn read(f: &Expr, x: &Symbol, signs: &'a mut Signs, budget: &'a Budget) -> Attempt<Self> {
        Self::of(&Tower::read(f, x)?, x, signs, budget)
    }

    /// Like [`read`](Self::read), but changes the variable if radicals are nested. Formulas are still written in `x`.
    pub fn read_nested(f: &Expr, x: &Symbol, signs: &'a mut Signs, budget: &'a Budget) -> Attempt<Self> {
        Self::of(&Tower::read(f, x)?.flattened(budget)?, x, signs, budget)
    }

    fn of(tower: &Tower, x: &Symbol, signs: &'a mut Signs, budget: &'a Budget) -> Attempt<Self> {
        require(tower.first_nested().is_none())?;
        let (written, mut atoms) = (&tower.roots, Indeterminates::new());
        for letter in [x].into_iter().chain(written.iter().map(|root| &root.letter)) {
            atoms.add(letter.into());
        }
        // If ∛a stands anywhere, every a is its cube.
        written.iter().map(|root| &root.radicand).chain([&tower.integrand]).for_each(|part| atoms.foresee(part));
        let mut radicands = Vec::new();
        for radical in written {
            radicands.push(atoms.fraction(&radical.radicand, budget)?.ok_or(Miss::Fails)?);
        }
        let fraction = atoms.fraction(&tower.integrand, budget)?.ok_or(Miss::Fails)?;
        let field = field_of(&mut atoms, budget)?;

        let mut roots = Vec::new();
        for (radical, radicand) in written.iter().zip(&radicands) {
            let (numer, denom) = (field.polynomial(radicand.numer(), X)?, field.polynomial(radicand.denom(), X)?);
            require(!numer.is_zero() && !denom.is_zero())?;
            roots.push(Radical { index: radical.index as usize, numer, denom });
        }
        let [mut above, mut below] = [fraction.numer(), fraction.denom()].map(|poly| terms(poly, roots.len()));
        // Only the quotients of the monomials need lie in the field.
        let origin = below.first().ok_or(Miss::Fails)?.0.clone();
        for (monomial, _) in above.iter_mut().chain(&mut below) {
            monomial.iter_mut().zip(&origin).for_each(|(exponent, origin)| *exponent -= origin);
        }
        let generators: Vec<_> = above.iter().chain(&below).map(|(monomial, _)| monomial.clone()).collect();
        let basis = Basis::new(&field, &roots, &generators)?.ok_or(Miss::Fails)?;
        let curve = basis.curve()?;
        let sum = |terms: &[(Exponents, Poly)]| {
            terms.iter().try_fold(curve.function(curve.term(0, UniPoly::zero(&field))), |sum, (monomial, poly)| {
                sum.add(&basis.function(monomial, &field.polynomial(poly, X)?)?)
            })
        };
        let (numer, denom) = (sum(&above)?, sum(&below)?);
        require(!denom.is_zero())?;
        let function = curve.div(&numer, &denom)?;

        let constants = Constants { atoms, signs, budget, variable: tower.variable.clone(), written: Vec::new() };
        let roots: Vec<_> = written.iter().map(|radical| radical.formula.clone()).collect();
        let formulas = basis.monomials.iter().map(|monomial| formula(&basis, monomial, &roots, &constants));
        let basis = formulas.collect::<Result<_, _>>()?;
        Ok(Self { curve, function, notation: Notation { constants, basis } })
    }
}

/// The coefficient of each monomial in the radicals, which are the `count` variables after x.
fn terms(poly: &Poly, count: usize) -> Vec<(Exponents, Poly)> {
    let variables = X + 1..=X + count;
    let collected = poly.collect(|variable| variables.contains(&variable)).into_iter();
    collected.map(|(monomial, c)| (variables.clone().map(|y| monomial.exponent(y).into()).collect(), c)).collect()
}

/// The element of the basis that belongs to a monomial in `roots`.
fn formula(
    basis: &Basis<FractionField>,
    monomial: &[i64],
    roots: &[Expr],
    constants: &Constants,
) -> Result<Expr, Exhausted> {
    let mut formula = Expr::product(roots.iter().zip(monomial).map(|(root, &exponent)| root.powi(exponent)));
    for (factor, power) in basis.factors.iter().zip(basis.whole_powers(monomial)) {
        formula = formula * constants.polynomial(factor)?.powi(-power);
    }
    Ok(formula)
}
