//! Whether a function is a new generator, and if not, what it is in terms of the others.
//!
//! By the structure theorems (Bronstein, Symbolic Integration I, §9.3), a new exponential or logarithm is
//! transcendental unless its slope is a rational combination of the slopes of those before it. The same holds among
//! tangents and arctangents.

use logand_algebra::{Exhausted, Field, Fraction, Integer, Poly, Rational};
use logand_expr::{Expr, Func, Node};

use super::{FAILS, Read, Reader, Stop};
use crate::risch::tower::{Alias, Generator, Kind};

/// The generators of one family with their rational weights, which make up the slope of a new function.
type Relation = Vec<(Generator, Rational)>;

impl Reader<'_> {
    fn relation(&self, slope: &Fraction, family: [Kind; 2]) -> Read<Option<Relation>> {
        let members: Vec<&Generator> = self.tower.generators.iter().filter(|t| family.contains(&t.kind)).collect();
        let weights = self.tower.rational_combination(slope, &members.iter().map(|t| &t.slope).collect::<Vec<_>>())?;
        Ok(weights.map(|weights| members.into_iter().cloned().zip(weights).filter(|(_, r)| !r.is_zero()).collect()))
    }

    /// The function whose derivative is the slope that the relation makes up.
    fn angle(&self, relation: &Relation) -> Read {
        let angle = |t: &Generator| if t.special().is_some() { t.argument.clone() } else { t.value() };
        let (angles, weights): (Vec<_>, Vec<_>) = relation.iter().map(|(t, r)| (angle(t), r.clone().into())).unzip();
        Ok(self.tower.combine(&weights, &angles)?)
    }

    /// Asks for a smaller generator where a weight is no integer. For a logarithm there is none: e^(ln x/2) is a radical.
    fn require_integers(&mut self, relation: &Relation) -> Read<()> {
        let Some((t, weight)) = relation.iter().find(|(_, weight)| !weight.is_integer()) else { return Ok(()) };
        let origin = self.origins.get(&t.variable).ok_or(FAILS)?;
        let divisor = self.plan.divisors.entry(origin.clone()).or_insert(Integer::ONE);
        *divisor = &*divisor * weight.denom();
        Err(Stop::Again)
    }

    fn adjoin(&mut self, kind: Kind, formula: Expr, argument: Fraction, slope: Fraction) -> Read {
        let variable = self.tower.atoms.add(formula);
        let mut t = Generator { kind, variable, argument, derivative: slope.clone(), slope };
        if let Some(special) = t.special() {
            t.derivative = self.tower.field.mul(&t.slope, &special.into())?;
        }
        self.tower.generators.push(t);
        Ok(Poly::var(variable).into())
    }

    /// The relation for an exponential or tangent of `u`, once the tower has a generator for it. `formula` writes the
    /// function of a multiple of `u`.
    fn relate(&mut self, family: [Kind; 2], u: &Fraction, formula: impl Fn(Expr) -> Expr) -> Read<Relation> {
        let (field, slope) = (self.tower.field.clone(), self.tower.derive(u)?);
        if let Some(relation) = self.relation(&slope, family)? {
            self.require_integers(&relation)?;
            return Ok(relation);
        }
        let origin = formula(Expr::one());
        let divisor = Rational::from(self.plan.divisors.get(&origin).cloned().unwrap_or(Integer::ONE));
        let part = |whole| field.mul(whole, &divisor.recip().into());
        self.adjoin(family[0], formula(divisor.recip().into()), part(u)?, part(&slope)?)?;
        let t = self.tower.generators.last().ok_or(FAILS)?.clone();
        self.origins.insert(t.variable, origin);
        Ok(vec![(t, divisor)])
    }

    /// A new constant, which `value` gives in terms of the author's function `formula`.
    fn alias(&mut self, formula: Expr, value: impl FnOnce(&Self, &Fraction) -> Read) -> Read {
        let variable = self.tower.atoms.add(formula);
        let letter = Poly::var(variable).into();
        let value = value(self, &letter)?;
        self.tower.aliases.push(Alias { variable, value, exponential: None });
        Ok(letter)
    }

    /// The formula of a constant, unless it holds an alias.
    fn true_constant(&self, value: &Fraction) -> Read<Option<Expr>> {
        let is_local = self.tower.aliases.iter().any(|alias| value.contains(alias.variable));
        Ok(if is_local || !self.tower.is_constant(value) { None } else { Some(self.tower.formula(value)?) })
    }

    /// The exponential of the relation's angle, whose weights are integers.
    fn product(&self, relation: &Relation) -> Read {
        relation.iter().try_fold(Fraction::one(), |all, (t, weight)| {
            let base = if t.kind == Kind::Exp { t.value() } else { t.argument.clone() };
            Ok(self.tower.field.mul(&all, &self.integer_power(&base, weight)?)?)
        })
    }

    pub(super) fn exponential(&mut self, base: &Expr, exponent: &Expr) -> Read {
        let field = self.tower.field.clone();
        let u = field.mul(&self.read(exponent)?, &self.read(&base.ln())?)?;
        let relation = self.relate([Kind::Exp, Kind::Log], &u, |part| base.pow(&(exponent * part)))?;
        let product = self.product(&relation)?;
        let factor = match self.true_constant(&field.sub(&u, &self.angle(&relation)?)?)? {
            Some(rest) => self.constant(&rest.expand(field.budget())?.exp())?,
            None => self.alias(base.pow(exponent), |reader, own| reader.divide(own, &product))?,
        };
        Ok(field.mul(&factor, &product)?)
    }

    pub(super) fn logarithm(&mut self, formula: &Expr, argument: &Expr) -> Read {
        let v = self.read(argument)?;
        let slope = self.divide(&self.tower.derive(&v)?, &v)?;
        let Some(relation) = self.relation(&slope, [Kind::Exp, Kind::Log])? else {
            return self.adjoin(Kind::Log, formula.clone(), v, slope);
        };
        // Where all the logarithms are real, they add up as their arguments multiply.
        let scale = Rational::from(relation.iter().fold(Integer::ONE, |scale, (_, r)| scale.lcm(r.denom())));
        let scaled = relation.iter().map(|(t, weight)| (t.clone(), weight * &scale)).collect();
        let quotient = self.divide(&self.integer_power(&v, &scale)?, &self.product(&scaled)?)?;
        if self.is_real && quotient.is_one() {
            return self.angle(&relation);
        }
        let value = self.up_to_constant(formula, &relation)?;
        self.tower.aliases.last_mut().ok_or(FAILS)?.exponential = Some(quotient);
        Ok(value)
    }

    pub(super) fn arctangent(&mut self, formula: &Expr, argument: &Expr) -> Read {
        let (field, v) = (self.tower.field.clone(), self.read(argument)?);
        let slope = self.divide(&self.tower.derive(&v)?, &field.add(&field.one(), &field.mul(&v, &v)?)?)?;
        match self.relation(&slope, [Kind::Tan, Kind::Arctan])? {
            Some(relation) => self.up_to_constant(formula, &relation),
            None => self.adjoin(Kind::Arctan, formula.clone(), v, slope),
        }
    }

    fn up_to_constant(&mut self, formula: &Expr, relation: &Relation) -> Read {
        let (field, angle) = (self.tower.field.clone(), self.angle(relation)?);
        let constant = self.alias(formula.clone(), |_, own| Ok(field.sub(own, &angle)?))?;
        Ok(field.add(&angle, &constant)?)
    }

    pub(super) fn tangent(&mut self, angle: &Expr) -> Read {
        let (field, u) = (self.tower.field.clone(), self.read(angle)?);
        let formula = |part| Expr::raw(Node::Call(Func::Tan, angle * part));
        let relation = self.relate([Kind::Tan, Kind::Arctan], &u, formula)?;
        let mut sum = Fraction::zero();
        for (t, weight) in &relation {
            let step = if t.kind == Kind::Tan { t.value() } else { t.argument.clone() };
            let step = if weight.is_negative() { -&step } else { step };
            for _ in 0..weight.abs().to_i64().ok_or(Exhausted::Size)? {
                field.budget().check()?;
                sum = self.add_angles(&sum, &step)?;
            }
        }
        let rest = field.sub(&u, &self.angle(&relation)?)?;
        let constant = self.true_constant(&rest)?;
        let at_rest = |func| constant.clone().map(|rest| Expr::call(func, rest));
        if at_rest(Func::Cot).is_some_and(|cot| cot.is_zero()) {
            return self.divide(&field.int(-1), &sum);
        }
        let is_evaluated = |value: &Expr| !value.walk().any(|part| matches!(part.node(), Node::Call(..)));
        let shift = match (at_rest(Func::Tan).filter(is_evaluated), self.shifts.get(&rest)) {
            (Some(value), _) => self.constant(&value)?,
            (None, Some(shift)) => shift.clone(),
            (None, None) => self.alias(formula(Expr::one()), |reader, own| reader.add_angles(own, &-&sum))?,
        };
        self.shifts.insert(rest, shift.clone());
        self.add_angles(&sum, &shift)
    }

    /// tan(α + β) from tan α and tan β.
    fn add_angles(&self, a: &Fraction, b: &Fraction) -> Read {
        let field = &self.tower.field;
        self.divide(&field.add(a, b)?, &field.sub(&field.one(), &field.mul(a, b)?)?)
    }
}
