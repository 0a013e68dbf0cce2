//! A formula as a rational function of x and a tower of radicals, and changes of variable that undo their nesting.
//!
//! A function u of x and one radical y can take the place of x if it gives y back, and if x is a root of a linear,
//! quadratic or binomial equation over K(u). The field stays the same, so no sign is ever chosen. For
//! √(x² + √(x⁴ + 1)), the outer radicand is such a u, and the field is that of √u and x = √((u² − 1)/2u).

use logand_algebra::{Budget, Fraction, Poly};
use logand_expr::{Expr, Indeterminates, Symbol};

use crate::forms::{is_rational, radicals, rewrite};
use crate::primitive::{Attempt, Miss, require};

/// How often the variable is changed at most.
const MAX_CHANGES: usize = 6;

/// An integrand that is rational in x and in the letters of its roots.
#[derive(Clone)]
pub(super) struct Tower {
    pub integrand: Expr,
    /// What x stands for.
    pub variable: Expr,
    /// Each radicand holds only the letters before its own.
    pub roots: Vec<Root>,
    x: Symbol,
    letters_made: usize,
}

#[derive(Clone)]
pub(super) struct Root {
    pub letter: Symbol,
    pub index: i64,
    pub radicand: Expr,
    /// What the letter stands for.
    pub formula: Expr,
}

impl Tower {
    /// Reads a canonical formula that holds a radical.
    pub fn read(f: &Expr, x: &Symbol) -> Attempt<Self> {
        let mut written = radicals(f, x);
        written.sort_by_key(|radical| radicals(&radical.radicand, x).len());
        let letters: Vec<_> = (0..written.len()).map(letter).collect();
        let in_letters = |formula: &Expr| {
            rewrite(formula, &|part| {
                let (base, exponent) = part.as_power();
                let (radical, letter) = written.iter().zip(&letters).find(|(radical, _)| radical.radicand == base)?;
                let power = || Expr::from(letter).pow(&(&exponent * Expr::int(radical.index)));
                (!exponent.as_number()?.is_integer()).then(power)
            })
        };
        let roots = written.iter().zip(&letters).map(|(radical, letter)| Root {
            letter: letter.clone(),
            index: radical.index,
            radicand: in_letters(&radical.radicand),
            formula: radical.root(),
        });
        let (integrand, roots) = (in_letters(f), roots.collect::<Vec<_>>());
        let is_algebraic = |part: &Expr| letters.iter().chain([x]).all(|letter| is_rational(part, letter));
        require(
            !roots.is_empty() && is_algebraic(&integrand) && roots.iter().all(|root| is_algebraic(&root.radicand)),
        )?;
        Ok(Self { integrand, variable: x.into(), roots, x: x.clone(), letters_made: letters.len() })
    }

    /// The first root whose radicand holds another.
    pub fn first_nested(&self) -> Option<&Root> {
        self.roots.iter().find(|outer| self.roots.iter().any(|inner| outer.radicand.contains(&inner.letter)))
    }

    /// The same differential with no nested radical.
    pub fn flattened(mut self, budget: &Budget) -> Attempt<Self> {
        for _ in 0..MAX_CHANGES {
            let Some(outer) = self.first_nested() else { break };
            self = self.free(outer, budget)?;
        }
        Ok(self)
    }

    /// Changes the variable so that the radicand of `outer` is rational, and leaves as few roots as it can.
    fn free(&self, outer: &Root, budget: &Budget) -> Attempt<Self> {
        let inner = self.roots.iter().find(|inner| outer.radicand.contains(&inner.letter)).ok_or(Miss::Fails)?;
        let (x, y) = (Expr::from(&self.x), Expr::from(&inner.letter));
        let radicand = inner.lower(&outer.radicand, budget)?;
        let mut values = vec![y.clone(), radicand.clone(), &y / &x, &radicand / &x, &radicand / x.powi(2)];
        let factored = inner.radicand.factor(budget)?;
        values
            .extend(factored.factors().iter().filter(|part| part.contains(&self.x)).map(|part| &y / part.as_power().0));
        let mut changed = Vec::new();
        for value in &values {
            let is_free = |tower: &Self| tower.first_nested().is_none_or(|nested| nested.letter != outer.letter);
            match self.change(inner, value, budget) {
                Ok(tower) if is_free(&tower) && tower.roots.len() < self.roots.len() => return Ok(tower),
                Ok(tower) if is_free(&tower) => changed.push(tower),
                Ok(_) | Err(Miss::Fails) => {}
                Err(miss) => return Err(miss),
            }
        }
        changed.into_iter().min_by_key(|tower| tower.roots[0].radicand.size()).ok_or(Miss::Fails)
    }

    /// Takes `value`, a function of x and `inner`, as the variable.
    fn change(&self, inner: &Root, value: &Expr, budget: &Budget) -> Attempt<Self> {
        let (x, u, z) = (&self.x, letter(self.letters_made), letter(self.letters_made + 1));
        require(self.roots.iter().all(|root| root.letter == inner.letter || !value.contains(&root.letter)))?;
        let [constant, slope] = &equation(&(value - Expr::from(&u)), &inner.letter, &u, budget)?[..] else {
            return Err(Miss::Fails);
        };
        let y = -constant / slope;
        let variable = rewrite(value, &|part| match part.as_symbol() {
            Some(letter) if letter == x => Some(self.variable.clone()),
            Some(letter) if *letter == inner.letter => Some(inner.formula.clone()),
            _ => None,
        });
        let root = |index, radicand, formula| Some(Root { letter: z.clone(), index, radicand, formula });
        let (old, new) = match &equation(&(y.powi(inner.index) - &inner.radicand), x, &u, budget)?[..] {
            [b, a] => (-b / a, None),
            [b, middle @ .., a] if middle.iter().all(Expr::is_zero) => {
                (Expr::from(&z), root(middle.len() as i64 + 1, -b / a, self.variable.clone()))
            }
            [c, b, a] => {
                let twice = Expr::int(2) * a;
                let formula = twice.substitute(&u, &variable) * &self.variable + b.substitute(&u, &variable);
                ((Expr::from(&z) - b) / twice, root(2, b.powi(2) - Expr::int(4) * a * c, formula))
            }
            _ => return Err(Miss::Fails),
        };
        let mut slope = old.derivative(&u);
        if let Some(Root { index, radicand, .. }) = &new {
            slope =
                slope + old.derivative(&z) * Expr::from(&z) * radicand.derivative(&u) / (Expr::int(*index) * radicand);
        }
        let moved = |formula: &Expr| formula.substitute(&inner.letter, &y).substitute(x, &old);
        let mut roots: Vec<Root> = new.iter().cloned().collect();
        for root in self.roots.iter().filter(|root| root.letter != inner.letter) {
            let radicand = moved(&root.radicand);
            let radicand = new.as_ref().map_or(Ok(radicand.clone()), |new| new.lower(&radicand, budget))?;
            roots.push(Root { radicand, ..root.clone() });
        }
        let renamed = |formula: &Expr| formula.substitute(&u, &x.into());
        roots.iter_mut().for_each(|root| root.radicand = renamed(&root.radicand));
        let integrand = renamed(&(moved(&self.integrand) * slope));
        Ok(Self { integrand, variable, roots, x: x.clone(), letters_made: self.letters_made + 2 })
    }
}

impl Root {
    /// A formula in lowest terms, with the letter to powers below the index.
    fn lower(&self, formula: &Expr, budget: &Budget) -> Attempt<Expr> {
        let mut atoms = Indeterminates::new();
        let y = atoms.add((&self.letter).into());
        let fraction = atoms.fraction(formula, budget)?.ok_or(Miss::Fails)?;
        let lower = |poly: &Poly| {
            let terms = poly.coefficients(y).into_iter().zip(0..).map(|(c, k)| {
                atoms.expanded(&c) * self.radicand.powi(k / self.index) * Expr::from(&self.letter).powi(k % self.index)
            });
            Expr::sum(terms)
        };
        let denom = lower(fraction.denom()).cancel(budget)?;
        require(!denom.is_zero())?;
        Ok((lower(fraction.numer()) / denom).cancel(budget)?)
    }
}

fn letter(number: usize) -> Symbol {
    Symbol::new(&format!("#root{number}"))
}

/// The coefficients in `unknown` of the equation `formula = 0`, without the factors that are free of it or of `u`.
fn equation(formula: &Expr, unknown: &Symbol, u: &Symbol, budget: &Budget) -> Attempt<Vec<Expr>> {
    let mut atoms = Indeterminates::new();
    let [unknown, u] = [unknown, u].map(|letter| atoms.add(letter.into()));
    let fraction: Fraction = atoms.fraction(formula, budget)?.filter(|f| f.contains(u)).ok_or(Miss::Fails)?;
    let primitive = fraction.numer().primitive_in(unknown, budget)?.primitive_in(u, budget)?;
    Ok(primitive.coefficients(unknown).iter().map(|c| atoms.expanded(c)).collect())
}
