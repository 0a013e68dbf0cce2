//! Logarithms and the inverse hyperbolic functions. A logarithm is split over the factors of its argument.

use logand_algebra::Rational;
use logand_expr::Func;

use super::value::AtomId;
use super::{Kind, Step, Tower, Value};
use crate::Sign;

/// The products aᵐbⁿ in which a relation between ln|a| and ln|b| is looked for.
const SMALL_RELATIONS: [(i64, i64); 6] = [(1, 1), (1, -1), (1, 2), (2, 1), (1, -2), (2, -1)];

impl Tower<'_> {
    /// The principal logarithm.
    pub(super) fn log(&mut self, argument: &Value) -> Step<Value> {
        self.require_nonzero(argument)?;
        let argument = self.factored(argument)?;
        let real = argument.part(|id, _| self.atoms[id].traits.real).times(&argument.scale);
        let direction = argument.part(|id, _| !self.atoms[id].traits.real).times(&self.sign(&real)?.unit());
        let (size, turn) = (self.log_magnitude(&real)?, self.log_direction(&direction)?);
        self.add(&size, &turn)
    }

    /// The logarithm of ±1, or of a value with no real factor.
    fn log_direction(&mut self, direction: &Value) -> Step<Value> {
        if direction.as_number().is_some_and(Rational::is_positive) {
            return Ok(0.into());
        }
        let Some((re, im)) = self.complex_parts(direction)? else {
            return Ok(self.transcendental(Kind::Log, direction));
        };
        let squares = vec![self.powi(&re, 2)?, self.powi(&im, 2)?];
        let norm = self.sum(squares)?;
        let (size, angle) = (self.log_magnitude(&norm)?.halved(), self.argument(&re, &im)?);
        self.complex(&size, &angle)
    }

    /// `ln|argument|`, for a real argument.
    pub(super) fn log_magnitude(&mut self, argument: &Value) -> Step<Value> {
        self.require_nonzero(argument)?;
        let argument = self.factored(argument)?;
        let mut terms = Vec::new();
        for (prime, count) in argument.scale.small_factors() {
            terms.push(self.transcendental(Kind::LogMagnitude, &prime.into()).times(&count.into()));
        }
        for (id, count) in argument.powers {
            terms.push(self.log_atom(id)?.times(&count.into()));
        }
        self.sum(terms)
    }

    fn log_atom(&mut self, id: AtomId) -> Step<Value> {
        let atom = Value::atom(id);
        match self.kind(id).cloned() {
            Some(Kind::Exp(exponent)) => return Ok(exponent),
            Some(Kind::Root { radicand, index, .. }) => {
                return Ok(self.log_magnitude(&radicand)?.times(&Rational::new(1, index)));
            }
            _ => {}
        }
        if self.mixes_roots(id) && !self.positions.contains_key(&Kind::LogMagnitude(atom.clone())) {
            for position in 0..self.generators.len() {
                if let Some(log) = self.log_through(&atom, position)? {
                    return Ok(log);
                }
            }
        }
        Ok(self.transcendental(Kind::LogMagnitude, &atom))
    }

    /// Whether the atom is a sum with a root in it. Such atoms have no unique factorisation.
    fn mixes_roots(&self, id: AtomId) -> bool {
        let is_root = |position: usize| self.generators[position].relation.is_some();
        self.atoms[id].generator.is_none() && self.atoms[id].poly.variables().into_iter().any(is_root)
    }

    /// `ln|atom|` in terms of the generator at `position`, as ln(√(x² + 1) − x) is in terms of ln(√(x² + 1) + x).
    fn log_through(&mut self, atom: &Value, position: usize) -> Step<Option<Value>> {
        let Kind::LogMagnitude(other) = self.generators[position].kind.clone() else { return Ok(None) };
        if !other.powers.keys().any(|id| self.mixes_roots(*id)) {
            return Ok(None);
        }
        for (m, n) in SMALL_RELATIONS {
            let (left, right) = (self.powi(atom, m)?, self.powi(&other, n)?);
            let product = self.mul(&left, &right)?;
            let product = self.multiplied_out(&product)?;
            let product = self.factored(&product)?;
            if !product.powers.keys().any(|id| self.mixes_roots(*id)) {
                let (whole, known) = (self.log_magnitude(&product)?, self.generator(position).times(&n.into()));
                return Ok(Some(self.sub(&whole, &known)?.times(&Rational::new(1, m))));
            }
        }
        Ok(None)
    }

    /// arsinh, arcosh or artanh of a real value.
    pub(super) fn area_function(&mut self, func: Func, u: &Value) -> Step<Value> {
        let one = Value::from(1);
        let (above, below) = (self.add(u, &one)?, self.sub(u, &one)?);
        match func {
            Func::Atanh => {
                let (above, below) = (self.log(&above)?, self.log(&below.negated())?);
                Ok(self.sub(&above, &below)?.halved())
            }
            Func::Asinh => {
                let square = self.powi(u, 2)?;
                let square = self.add(&square, &one)?;
                let root = self.sqrt(&square)?;
                let argument = self.add(u, &root)?;
                self.log_magnitude(&argument)
            }
            _ => {
                let is_real = below.is_zero() || self.sign(&below)? == Sign::Positive;
                let (above, below) = (self.sqrt(&above)?, self.sqrt(&below)?);
                let root = self.mul(&above, &below)?;
                let argument = self.add(u, &root)?;
                if is_real { self.log_magnitude(&argument) } else { self.log(&argument) }
            }
        }
    }
}
