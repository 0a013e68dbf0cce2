//! What a new variable may stand for, and a formula with that put in.

use logand_expr::{Expr, Func, Integral, Node, Symbol};

/// Through how many other new variables one may be tied to the old one.
const MAX_DEPTH: usize = 5;

/// `letter = value`, where the value is in the old variable.
#[derive(Clone)]
pub(super) struct Meaning {
    pub letter: Symbol,
    pub value: Expr,
    /// Whether the equation had to be solved for the letter.
    pub is_solved: bool,
}

pub(super) struct Ties<'a> {
    pub equations: &'a [[Expr; 2]],
    /// Whether a letter is a constant of the integral.
    pub is_parameter: &'a dyn Fn(&Symbol) -> bool,
}

impl Ties<'_> {
    /// Each value of `letter` in `variable` that the equations allow.
    pub fn meanings(&self, letter: &Symbol, variable: &Symbol) -> Vec<Meaning> {
        self.through(letter, variable, &mut Vec::new(), &mut 200)
    }

    /// `open` holds the letters that wait for this one, and `tries` bounds the whole search.
    fn through(&self, letter: &Symbol, variable: &Symbol, open: &mut Vec<Symbol>, tries: &mut usize) -> Vec<Meaning> {
        let mut found: Vec<Meaning> = Vec::new();
        open.push(letter.clone());
        for sides in self.equations.iter().filter(|sides| !self.is_differential(sides)) {
            let Some(value) = solve(sides, letter) else { continue };
            let is_solved = sides.iter().all(|side| side.as_symbol() != Some(letter));
            let others: Vec<_> =
                value.symbols().into_iter().filter(|l| l != variable && !(self.is_parameter)(l)).collect();
            let values = match others.as_slice() {
                [] if value.contains(variable) => vec![value],
                [other] if !open.contains(other) && open.len() <= MAX_DEPTH && *tries > 0 => {
                    *tries -= 1;
                    let inner = self.through(other, variable, open, tries).into_iter();
                    inner.map(|inner| put(&value, &[inner], variable)).collect()
                }
                _ => Vec::new(),
            };
            for value in values {
                if found.iter().all(|known| known.value != value) {
                    found.push(Meaning { letter: letter.clone(), value, is_solved });
                }
            }
        }
        open.pop();
        found.sort_by_key(|meaning| meaning.is_solved);
        found
    }

    /// Whether this is `du = 2x\,dx`, which reads as products with a letter d.
    fn is_differential(&self, sides: &[Expr; 2]) -> bool {
        let d = Symbol::new("d");
        let count = sides.iter().filter(|side| side.contains(&d)).count();
        count == 2 || (count == 1 && !(self.is_parameter)(&d))
    }
}

/// The value of a letter that occurs once in an equation, on the principal branch.
fn solve([left, right]: &[Expr; 2], letter: &Symbol) -> Option<Expr> {
    let (own, value) = match (left.contains(letter), right.contains(letter)) {
        (true, false) => (left, right),
        (false, true) => (right, left),
        _ => return None,
    };
    if own.as_symbol().is_some() {
        return Some(value.clone());
    }
    let (mut own, mut value) = (own.canonical(), value.canonical());
    while own.as_symbol() != Some(letter) {
        let [inner] = own.children().filter(|child| child.contains(letter)).collect::<Vec<_>>()[..] else {
            return None;
        };
        value = match own.node() {
            Node::Add(terms) => value - Expr::sum(terms.iter().filter(|term| *term != inner).cloned()),
            Node::Mul(_) => value / (&own / inner),
            Node::Pow(base, exponent) if base == inner => value.pow(&exponent.recip()),
            Node::Pow(base, _) => value.ln() / base.ln(),
            Node::Call(Func::Ln, _) => value.exp(),
            Node::Call(func, _) => Expr::call(func.inverse().or(func.inverted())?, value),
            _ => return None,
        };
        own = inner.clone();
    }
    Some(value)
}

/// The formula with each letter's value for it, and ∫ g(u)·u′ dx for ∫ g(u) du. Nothing is simplified, which keeps
/// the domain.
pub(super) fn put(formula: &Expr, meanings: &[Meaning], variable: &Symbol) -> Expr {
    let value = |letter: &Symbol| meanings.iter().find(|meaning| meaning.letter == *letter).map(|found| &found.value);
    match formula.node() {
        Node::Sym(letter) => value(letter).unwrap_or(formula).clone(),
        Node::Integral(Integral { integrand, variable: own, limits: None }) if value(own).is_some() => {
            let slope = value(own).map(|value| value.raw_derivative(variable));
            let factors = [put(integrand, meanings, variable)].into_iter().chain(slope).collect();
            let (integrand, variable) = (Expr::raw(Node::Mul(factors)), variable.clone());
            Expr::raw(Node::Integral(Integral { integrand, variable, limits: None }))
        }
        _ => formula.map_raw(|child| put(child, meanings, variable)),
    }
}
