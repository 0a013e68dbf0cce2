//! Solves f = Σ cᵢ·Dpᵢ/pᵢ for the constants cᵢ, given candidates pᵢ. Each stands for its conjugates too.

use logand_algebra::{Exhausted, Extension, Field, FractionField, Span, UniPoly};

use crate::curve::{Coordinates, Curve, Function, Logarithm, each, flatten};

type Polynomial = UniPoly<FractionField>;
type Residues = Extension<FractionField>;

pub(super) struct Candidates<'a> {
    curve: &'a Curve<FractionField>,
    /// The common denominator of `f` and of all logarithmic derivatives.
    support: Polynomial,
    /// The numerator of `f` over it.
    target: Coordinates<FractionField>,
    logands: Vec<(Residues, Coordinates<Residues>)>,
    /// For each logand p and each power αᵏ in the basis of its field, the numerator of the trace of αᵏ·Dp/p.
    span: Span<FractionField>,
}

impl<'a> Candidates<'a> {
    pub fn new(curve: &'a Curve<FractionField>, f: &Function<FractionField>) -> Result<Self, Exhausted> {
        let locus = curve.branch_locus()?;
        let missing = locus.quo(&locus.gcd(&f.denom)?)?;
        let (support, target) = (f.denom.mul(&missing)?, each(&f.numer, |c| c.mul(&missing))?);
        Ok(Self { curve, support, target, logands: Vec::new(), span: Span::new(curve.field()) })
    }

    /// The polynomial whose roots are the poles and the branch points.
    pub fn support(&self) -> &Polynomial {
        &self.support
    }

    /// Adds those of the logands that vanish only over the support.
    pub fn extend(
        &mut self,
        field: &Residues,
        logands: impl IntoIterator<Item = Coordinates<Residues>>,
    ) -> Result<(), Exhausted> {
        let curve = self.curve.extended(field);
        let (support, locus) = (field.lift(&self.support), curve.branch_locus()?);
        for logand in logands {
            let Some(mut numer) = logarithmic_derivative(&curve, &logand, &support.quo(&locus)?)? else { continue };
            let (generator, traces) = (field.generator()?, field.power_sums()?);
            for _ in 0..field.modulus().degree() {
                let trace = flatten(&numer, support.degree()).into_iter().map(|c| dot(&c, &traces));
                self.span.insert(&trace.collect::<Result<Vec<_>, _>>()?)?;
                numer = each(&numer, |c| c.scale(&generator))?;
            }
            self.logands.push((field.clone(), logand));
        }
        Ok(())
    }

    /// Adds the irreducible factors of the support.
    pub fn add_polynomials(&mut self) -> Result<(), Exhausted> {
        let field = Extension::new(&UniPoly::x(self.curve.field()))?;
        let curve = self.curve.extended(&field);
        self.extend(&field, self.support.factor()?.iter().map(|factor| curve.term(0, field.lift(&factor.base))))
    }

    /// The combination whose derivative is `f`, if there is one. It prefers the earlier logands.
    pub fn solve(&self) -> Result<Option<Vec<Logarithm>>, Exhausted> {
        let Some(solution) = self.span.express(&flatten(&self.target, self.support.degree()))? else { return Ok(None) };
        let mut solution = solution.into_iter();
        let logs = self.logands.iter().map(|(field, logand)| Logarithm {
            residue: UniPoly::new(field.base(), solution.by_ref().take(field.modulus().degree()).collect()),
            field: field.clone(),
            logand: logand.clone(),
        });
        Ok(Some(logs.filter(|log| !log.residue.is_zero()).collect()))
    }
}

/// Dp/p times `poles` and the branch locus, if that has no finite pole.
fn logarithmic_derivative<K: Field>(
    curve: &Curve<K>,
    p: &[UniPoly<K>],
    poles: &UniPoly<K>,
) -> Result<Option<Coordinates<K>>, Exhausted> {
    let derivative = curve.cleared_derivative(p)?;
    let (norm, numer) = if p[1..].iter().all(UniPoly::is_zero) {
        (p[0].clone(), derivative)
    } else {
        let (norm, cofactor) = curve.norm(p)?;
        (norm, curve.mul(&derivative, &cofactor)?)
    };
    let mut quotients = Vec::new();
    for c in numer {
        let division = c.mul(poles)?.div_rem(&norm)?;
        if !division.remainder.is_zero() {
            return Ok(None);
        }
        quotients.push(division.quotient);
    }
    Ok(Some(quotients))
}

fn dot<K: Field>(a: &UniPoly<K>, b: &[K::Element]) -> Result<K::Element, Exhausted> {
    let field = a.field();
    a.coefficients().iter().zip(b).try_fold(field.zero(), |sum, (a, b)| field.add(&sum, &field.mul(a, b)?))
}
