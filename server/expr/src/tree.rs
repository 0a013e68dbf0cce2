//! The formula tree and the questions that can be asked of it.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use logand_algebra::{Integer, Rational};
use rustc_hash::FxBuildHasher;

use crate::{Func, Symbol};

/// A formula. It is immutable, cheap to clone and to hash, and compared by structure.
///
/// [`Expr::raw`] keeps a formula as it was written, and so keeps its domain: √x·√x is not x. The operators,
/// [`Expr::sum`], [`Expr::product`], [`Expr::pow`] and [`Expr::call`] turn canonical parts into a canonical whole.
#[derive(Clone)]
pub struct Expr(Arc<Inner>);

struct Inner {
    node: Node,
    hash: u64,
    size: usize,
    /// A Bloom filter of the letters in the tree.
    letters: u64,
}

/// The top of a formula. `a − b` is `a + (−1)·b`, `a/b` is `a·b⁻¹`, and `√a` is `a^(1/2)`.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Node {
    Num(Rational),
    Const(Constant),
    Sym(Symbol),
    Add(Vec<Expr>),
    Mul(Vec<Expr>),
    Pow(Expr, Expr),
    Call(Func, Expr),
    RootSum(RootSum),
    Integral(Integral),
    Limit(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Constant {
    Pi,
    I,
    E,
    /// It has a meaning only as an end of a range, or as a whole formula, with or without a sign.
    Infinity,
}

/// The sum of `body` over the complex values of `root` at which `polynomial` vanishes.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RootSum {
    pub root: Symbol,
    pub polynomial: Expr,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Integral {
    pub integrand: Expr,
    pub variable: Symbol,
    pub limits: Option<Limits>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Limits {
    pub lower: Expr,
    pub upper: Expr,
}

/// What `body` tends to as `variable` tends to `point`. An evaluation bar is the difference of two of these.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Limit {
    pub body: Expr,
    pub variable: Symbol,
    pub point: Expr,
    /// A place on the side from which the variable comes, if the limit is one-sided: ∞ for `0⁺`.
    pub from: Option<Expr>,
}

fn letter_bit(symbol: &Symbol) -> u64 {
    1 << symbol.name().bytes().fold(0, |sum: u8, byte| sum.wrapping_mul(7).wrapping_add(byte) % 64)
}

impl Node {
    fn children(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        let (list, single): (&[Expr], _) = match self {
            Node::Num(_) | Node::Const(_) | Node::Sym(_) => (&[], [None; 3]),
            Node::Add(parts) | Node::Mul(parts) => (parts, [None; 3]),
            Node::Pow(base, exponent) => (&[], [Some(base), Some(exponent), None]),
            Node::Call(_, argument) => (&[], [Some(argument), None, None]),
            Node::Limit(limit) => (&[], [Some(&limit.body), Some(&limit.point), limit.from.as_ref()]),
            Node::RootSum(sum) => (&[], [Some(&sum.polynomial), Some(&sum.body), None]),
            Node::Integral(Integral { integrand, limits, .. }) => {
                (&[], [Some(integrand), limits.as_ref().map(|l| &l.lower), limits.as_ref().map(|l| &l.upper)])
            }
        };
        list.iter().chain(single.into_iter().flatten())
    }
}

impl Expr {
    /// The formula with exactly this top, not simplified in any way.
    pub fn raw(node: Node) -> Self {
        let own = match &node {
            Node::Sym(symbol) | Node::Integral(Integral { variable: symbol, .. }) => letter_bit(symbol),
            _ => 0,
        };
        let letters = node.children().fold(own, |bits, child| bits | child.0.letters);
        let size = node.children().fold(1usize, |size, child| size.saturating_add(child.size()));
        Self(Arc::new(Inner { hash: FxBuildHasher.hash_one(&node), node, size, letters }))
    }

    pub fn int(value: i64) -> Self {
        Rational::from(value).into()
    }

    /// The number `numer / denom`, where `denom` is not zero.
    pub fn ratio(numer: i64, denom: i64) -> Self {
        Rational::new(numer, denom).into()
    }

    pub fn zero() -> Self {
        Self::int(0)
    }

    pub fn one() -> Self {
        Self::int(1)
    }

    /// The letter with this LaTeX name.
    pub fn letter(name: &str) -> Self {
        Symbol::new(name).into()
    }

    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The number of nodes, with shared subtrees counted each time.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn as_number(&self) -> Option<&Rational> {
        if let Node::Num(number) = self.node() { Some(number) } else { None }
    }

    pub fn as_i64(&self) -> Option<i64> {
        self.as_number()?.to_i64()
    }

    pub fn as_symbol(&self) -> Option<&Symbol> {
        if let Node::Sym(symbol) = self.node() { Some(symbol) } else { None }
    }

    /// The argument, if this is a call of `func`.
    pub fn as_call(&self, func: Func) -> Option<&Self> {
        match self.node() {
            Node::Call(called, argument) if *called == func => Some(argument),
            _ => None,
        }
    }

    /// Whether this is literally the number 0.
    pub fn is_zero(&self) -> bool {
        self.as_i64() == Some(0)
    }

    /// Whether this is a power whose exponent is a fraction with an odd denominator, which a real and a principal
    /// reading tell apart for a negative base.
    pub fn is_odd_root(&self) -> bool {
        let Node::Pow(_, exponent) = self.node() else { return false };
        exponent.canonical().as_number().is_some_and(|number| !number.is_integer() && !number.denom().is_even())
    }

    /// Whether this is literally the number 1.
    pub fn is_one(&self) -> bool {
        self.as_i64() == Some(1)
    }

    pub fn is_constant(&self, constant: Constant) -> bool {
        matches!(self.node(), Node::Const(own) if *own == constant)
    }

    /// The terms of a sum; anything else is its own only term.
    pub fn terms(&self) -> &[Self] {
        if let Node::Add(terms) = self.node() { terms } else { std::slice::from_ref(self) }
    }

    /// The factors of a product; anything else is its own only factor.
    pub fn factors(&self) -> &[Self] {
        if let Node::Mul(factors) = self.node() { factors } else { std::slice::from_ref(self) }
    }

    /// Base and exponent; anything but a power is its own first power.
    pub fn as_power(&self) -> (Self, Self) {
        match self.node() {
            Node::Pow(base, exponent) => (base.clone(), exponent.clone()),
            _ => (self.clone(), Self::one()),
        }
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.node().children()
    }

    /// The formula and all its subformulas, each before its children.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.node().children().rev());
            Some(next)
        })
    }

    /// Whether the value can depend on `symbol`. An indefinite integral depends on its variable.
    pub fn contains(&self, symbol: &Symbol) -> bool {
        if self.0.letters & letter_bit(symbol) == 0 {
            return false;
        }
        match self.node() {
            Node::Sym(own) => own == symbol,
            Node::RootSum(sum) if sum.root == *symbol => false,
            Node::Integral(integral) if integral.variable == *symbol => {
                integral.limits.as_ref().is_none_or(|l| l.lower.contains(symbol) || l.upper.contains(symbol))
            }
            Node::Limit(limit) if limit.variable == *symbol => self.children().skip(1).any(|end| end.contains(symbol)),
            node => node.children().any(|child| child.contains(symbol)),
        }
    }

    /// The letters on which the value can depend.
    pub fn symbols(&self) -> BTreeSet<Symbol> {
        let mut symbols = BTreeSet::new();
        for part in self.walk() {
            if let Node::Sym(symbol) | Node::Integral(Integral { variable: symbol, .. }) = part.node()
                && !symbols.contains(symbol)
                && self.contains(symbol)
            {
                symbols.insert(symbol.clone());
            }
        }
        symbols
    }

    /// Whether the formula holds a definite integral, a limit or ∞.
    pub fn has_limits(&self) -> bool {
        self.walk().any(|part| match part.node() {
            Node::Integral(integral) => integral.limits.is_some(),
            node => matches!(node, Node::Limit(_) | Node::Const(Constant::Infinity)),
        })
    }

    /// Whether the formula is complex on its face: it holds `i` or a sum over roots.
    pub fn is_complex(&self) -> bool {
        matches!(self.node(), Node::Const(Constant::I) | Node::RootSum(_)) || self.children().any(Self::is_complex)
    }
}

impl From<Rational> for Expr {
    fn from(number: Rational) -> Self {
        Self::raw(Node::Num(number))
    }
}

impl From<Integer> for Expr {
    fn from(number: Integer) -> Self {
        Rational::from(number).into()
    }
}

impl From<Symbol> for Expr {
    fn from(symbol: Symbol) -> Self {
        Self::raw(Node::Sym(symbol))
    }
}

impl From<&Symbol> for Expr {
    fn from(symbol: &Symbol) -> Self {
        symbol.clone().into()
    }
}

impl From<Constant> for Expr {
    fn from(constant: Constant) -> Self {
        Self::raw(Node::Const(constant))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.node() == other.node())
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) { Ordering::Equal } else { self.node().cmp(other.node()) }
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |parts: &[Expr], sign| parts.iter().map(|p| format!("{p:?}")).collect::<Vec<_>>().join(sign);
        match self.node() {
            Node::Num(number) if number.is_integer() => write!(f, "{number}"),
            Node::Num(number) => write!(f, "({number})"),
            Node::Const(constant) => write!(f, "{constant:?}"),
            Node::Sym(symbol) => write!(f, "{symbol:?}"),
            Node::Add(terms) => write!(f, "({})", join(terms, " + ")),
            Node::Mul(factors) => write!(f, "({})", join(factors, "*")),
            Node::Pow(base, exponent) => write!(f, "[{base:?}^{exponent:?}]"),
            Node::Call(func, argument) => write!(f, "{func:?}({argument:?})"),
            Node::RootSum(sum) => write!(f, "Sum({:?}: {:?} = 0; {:?})", sum.root, sum.polynomial, sum.body),
            Node::Integral(integral) => integral.fmt(f),
            Node::Limit(limit) => limit.fmt(f),
        }
    }
}
