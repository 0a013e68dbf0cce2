//! What the formulas around a chain say about its letters.

use std::collections::BTreeSet;

use logand_expr::{Expr, Symbol};
use logand_latex::{Member, Relation, Statement};
use logand_verify::Condition;

use crate::chain::has_integral;

/// The most signs from the prose under which a claim is tried.
const MOST_SIGNS: usize = 6;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Context {
    /// The conditions that follow the result.
    pub stated: Vec<Condition>,
    /// Each inequality nearby, which may or may not be meant for this chain.
    pub nearby: Vec<Vec<Condition>>,
    /// The letters that an equation nearby gives a value.
    pub defined: Vec<Symbol>,
    /// The letters of each equation nearby, which may tie them to each other.
    pub tied: Vec<BTreeSet<Symbol>>,
}

impl Context {
    /// `remarks` follow the chain in its display. `text` is the document.
    pub fn new(remarks: &[Statement], surroundings: &[&[Statement]], text: &str) -> Self {
        let mut context = Self { stated: inequalities(remarks, text).concat(), ..Self::default() };
        for statements in surroundings {
            for conditions in inequalities(statements, text) {
                let is_sign = |c: &Condition| matches!(c, Condition::Positive(_)) && !context.stated.contains(c);
                if conditions.iter().any(is_sign) && !context.nearby.contains(&conditions) {
                    context.nearby.push(conditions);
                }
            }
            context.defined.extend(statements.iter().flat_map(defined_letter));
            context.tied.extend(statements.iter().flat_map(tied_letters));
        }
        context.nearby.truncate(MOST_SIGNS);
        context
    }

    /// The sets of assumptions under which to try a claim in these letters, the surest first.
    pub fn assumptions(&self, has_letter: impl Fn(&Symbol) -> bool) -> Vec<Vec<Condition>> {
        let relevant = |conditions: &[Condition]| -> Vec<Condition> {
            let applies = |(Condition::Positive(value) | Condition::NonZero(value)): &&Condition| {
                value.symbols().iter().all(&has_letter)
            };
            conditions.iter().filter(applies).cloned().collect()
        };
        let stated = relevant(&self.stated);
        let mut nearby: Vec<_> = self.nearby.iter().map(|set| relevant(set)).filter(|set| !set.is_empty()).collect();
        if nearby.len() > 1 {
            nearby.push(nearby.concat());
        }
        std::iter::once(Vec::new()).chain(nearby).map(|extra| [stated.clone(), extra].concat()).collect()
    }
}

fn value(member: &Member) -> Option<Expr> {
    Some(member.formula.reading().ok()?.expr.canonical())
}

fn letter(member: &Member) -> Option<Symbol> {
    value(member)?.as_symbol().cloned()
}

fn defined_letter(statement: &Statement) -> Option<Symbol> {
    let [first, second, ..] = statement.members.as_slice() else { return None };
    letter(first).filter(|_| second.relation == Some(Relation::Equal))
}

fn tied_letters(statement: &Statement) -> Option<BTreeSet<Symbol>> {
    let [first, second, ..] = statement.members.as_slice() else { return None };
    let is_equation = second.relation == Some(Relation::Equal) && !has_integral(&statement.members);
    is_equation.then(|| Some(&value(first)?.symbols() | &value(second)?.symbols()))?
}

/// The conditions of each statement that has some.
fn inequalities(statements: &[Statement], text: &str) -> Vec<Vec<Condition>> {
    let mut all = Vec::new();
    // The letters before the last one of `a, b > 0`.
    let mut listed: Vec<Expr> = Vec::new();
    for members in statements.iter().map(|statement| &statement.members).filter(|members| !has_integral(members)) {
        if let [only] = members.as_slice() {
            match letter(only) {
                Some(letter) => listed.push(letter.into()),
                None => listed.clear(),
            }
            continue;
        }
        let mut conditions = Vec::new();
        for (left, right) in members.iter().zip(&members[1..]) {
            let is_list = letter(left).is_some() && value(right).is_some_and(|bound| bound.is_zero());
            let others = std::mem::take(&mut listed).into_iter().filter(|_| is_list);
            conditions.extend(others.chain(value(left)).flat_map(|left| compare(&left, right, text)));
        }
        conditions.retain(|(Condition::Positive(value) | Condition::NonZero(value))| !value.symbols().is_empty());
        all.extend((!conditions.is_empty()).then_some(conditions));
    }
    all
}

fn compare(left: &Expr, right: &Member, text: &str) -> Vec<Condition> {
    match (right.relation, value(right)) {
        (Some(Relation::Greater), Some(right)) => vec![Condition::Positive(left - right)],
        (Some(Relation::Less), Some(right)) => vec![Condition::Positive(right - left)],
        (Some(Relation::NotEqual), Some(right)) => vec![Condition::NonZero(left - right)],
        (Some(Relation::In), _) => within(left, &text[right.formula.span()]).unwrap_or_default(),
        _ => Vec::new(),
    }
}

/// The conditions that put `value` in an interval such as `(-\infty, 0]`.
fn within(value: &Expr, interval: &str) -> Option<Vec<Condition>> {
    let interval = interval.replace("\\left", "").replace("\\right", "");
    let (lower, upper) = interval.strip_prefix(['(', '[', ']'])?.strip_suffix([')', ']', '['])?.split_once(',')?;
    let bound = |text| logand_latex::parse(text).ok().map(|bound| bound.canonical());
    let sides = [bound(lower).map(|lower| value - lower), bound(upper).map(|upper| upper - value)];
    Some(sides.into_iter().flatten().map(Condition::Positive).collect())
}
