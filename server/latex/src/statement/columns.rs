//! Rows with more than one statement: a chain with `&& u = x^2` in its margin, or two chains side by side.

use super::outline::Item;
use super::{Cutter, Member};
use crate::token::Kind;

/// Words after which a row goes on to a new equation, which takes the place of the one before.
const CONSEQUENCES: [&str; 5] = ["so", "hence", "thus", "therefore", "then"];

#[derive(Default)]
pub(super) struct Columns {
    /// The place of the statement that has the first aligned relation of this row.
    head: Option<usize>,
    /// The place of the statement that is being gathered, if later ones have ended before it.
    pub slot: Option<usize>,
    /// Whether the head had to be taken up again, so that a later relation in a row may belong to another column.
    are_several: bool,
}

impl Cutter {
    /// Passes a run of separators. A row that starts with a relation goes on with the statement above that relation.
    pub(super) fn cross(&mut self, separators: &[Item], rest: &[Item]) {
        let kinds: Vec<_> = separators.iter().filter_map(Item::kind).collect();
        let indent = kinds.iter().rev().position(|kind| **kind == Kind::NewRow);
        let is_relation = rest.first().is_some_and(|next| next.relation().is_some());
        let (own, head) = (self.place(), self.columns.head);
        let is_aside = head.is_some_and(|head| head != own);
        if head == Some(own) && separators.iter().any(draws_consequence) {
            self.columns.head = None;
        }
        match head.filter(|_| is_aside && is_relation && indent == Some(1)) {
            Some(head) => self.resume(head),
            None if is_relation && self.columns.are_several && indent.is_none_or(|breaks| breaks > 2) => {
                self.end_statement(false);
            }
            None => self.separate(separators, rest),
        }
        if indent.is_some() && !is_relation && self.tokens.is_empty() && self.members.is_empty() {
            self.columns = Columns::default();
        } else if is_relation && kinds.last() == Some(&&Kind::Break) {
            self.columns.head = self.columns.head.or(Some(self.place()));
        }
    }

    /// The place that the statement which is being gathered will have.
    pub(super) fn place(&self) -> usize {
        self.columns.slot.unwrap_or(self.statements.len())
    }

    fn resume(&mut self, head: usize) {
        self.end_statement(false);
        self.members = self.statements.remove(head).members;
        if let Some(Member { relation, formula, maybe_cut, .. }) = self.members.pop() {
            (self.relation, self.tokens, self.end, self.maybe_cut) = (relation, formula.tokens, formula.end, maybe_cut);
        }
        self.columns = Columns { head: Some(head), slot: Some(head), are_several: true };
    }
}

fn draws_consequence(separator: &Item) -> bool {
    match separator.kind() {
        // The stop that stands for a bracket has no bytes.
        Some(Kind::Stop) => !separator.tokens[0].span.is_empty(),
        Some(Kind::Text(text)) => text.split(|c: char| !c.is_alphabetic()).any(|word| CONSEQUENCES.contains(&word)),
        _ => false,
    }
}
