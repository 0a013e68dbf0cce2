//! Takes values apart: into irreducible factors, and into real and imaginary parts.

use logand_algebra::Poly;

use super::{Step, Tower, Value};

impl Tower<'_> {
    /// Multiplies out the numerator and the denominator, so that relations between their factors take effect.
    pub(super) fn multiplied_out(&mut self, value: &Value) -> Step<Value> {
        let (above, below) = (self.expand(&value.numerator())?, self.expand(&value.denominator())?);
        let (above, below) = (self.value_of_poly(&above), self.value_of_poly(&below));
        Ok(self.div(&above, &below)?.times(&value.scale))
    }

    /// The same value with real atoms, if its other atoms have a real product, as (x + i)(x − i) has.
    pub(super) fn merge_conjugates(&mut self, value: &Value) -> Step<Value> {
        let complex = value.part(|id, _| !self.atoms[id].traits.real);
        if complex.powers.values().map(|exponent| exponent.abs()).sum::<i64>() < 2 {
            return Ok(value.clone());
        }
        let merged = self.multiplied_out(&complex)?;
        if !self.traits(&merged).real {
            return Ok(value.clone());
        }
        let real = value.part(|id, _| self.atoms[id].traits.real).times(&value.scale);
        self.mul(&real, &merged)
    }

    /// The same value with irreducible real atoms.
    pub(super) fn factored(&mut self, value: &Value) -> Step<Value> {
        let value = self.merge_conjugates(value)?;
        let mut product = Value::from(value.scale.clone());
        for (id, exponent) in value.powers {
            let atom = &self.atoms[id];
            if atom.generator.is_some() || !atom.traits.unbound {
                product.raise(id, exponent);
                continue;
            }
            for factor in self.memory.factors(&atom.poly, self.budget)? {
                product.raise(self.intern(factor.base, None), exponent * i64::from(factor.multiplicity));
            }
        }
        Ok(product)
    }

    /// The real and imaginary parts, if i is the only generator in the value that is not real.
    pub(super) fn complex_parts(&mut self, value: &Value) -> Step<Option<(Value, Value)>> {
        let i = self.i_position()?;
        let complex = value.part(|id, _| !self.atoms[id].traits.real);
        let (above, below) = (self.expand(&complex.numerator())?, self.expand(&complex.denominator())?);
        let conjugate = below.substitute(i, &-Poly::var(i), self.budget)?;
        let (above, below) = (self.mul_polys(&above, &conjugate)?, self.mul_polys(&below, &conjugate)?);
        let [re, im, below] = [above.coefficient(i, 0), above.coefficient(i, 1), below];
        if ![&re, &im, &below].iter().all(|poly| self.traits_of_poly(poly).real) {
            return Ok(None);
        }
        let [re, im, below] = [re, im, below].map(|poly| self.value_of_poly(&poly));
        let real = value.part(|id, _| self.atoms[id].traits.real).times(&value.scale);
        let factor = self.div(&real, &below)?;
        Ok(Some((self.mul(&re, &factor)?, self.mul(&im, &factor)?)))
    }

    /// `re + i·im`.
    pub(super) fn complex(&mut self, re: &Value, im: &Value) -> Step<Value> {
        if im.is_zero() {
            return Ok(re.clone());
        }
        let i = self.i()?;
        let im = self.mul(&i, im)?;
        self.add(re, &im)
    }
}
