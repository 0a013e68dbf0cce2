//! The equations around a chain, from which a new variable may take its meaning.

use logand_expr::{Expr, Symbol};
use logand_latex::{Member, Piece, Relation, Signs, Statement, statements};

use super::restriction::letter;
use crate::chain::has_integral;

/// The most equations that are kept for one chain, and the most nodes in a side of one.
const MOST_EQUATIONS: usize = 48;
const LARGEST: usize = 200;
/// What opens and closes a formula that is a remark within a display.
const REMARKS: [(&str, &str); 5] =
    [("$", "$"), ("\\(", "\\)"), ("\\overset{", "}{="), ("\\underset{", "}{="), ("\\stackrel{", "}{=")];

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Equations {
    /// The two sides of each, in each reading.
    pub known: Vec<[Expr; 2]>,
    /// The letters that are given a meaning which could not be read.
    pub obscure: Vec<Symbol>,
}

impl Equations {
    /// Those in the `\text`, in the `\intertext` and over the equals signs of a display.
    pub fn in_remarks(pieces: &[Piece]) -> Self {
        let mut equations = Self::default();
        for (piece, (open, close)) in pieces.iter().flat_map(|piece| REMARKS.map(|marks| (piece, marks))) {
            let mut rest = piece.text;
            while let Some((text, after)) = rest.split_once(open).and_then(|(_, inside)| inside.split_once(close)) {
                statements(&[Piece { text, ..*piece }]).iter().for_each(|statement| equations.add(statement));
                rest = after;
            }
        }
        equations
    }

    pub fn add(&mut self, statement: &Statement) {
        let [first, others @ ..] = statement.members.as_slice() else { return };
        if has_integral(&statement.members) {
            return;
        }
        for other in others.iter().take_while(|other| matches!(other.relation, Some(Relation::Equal | Relation::Other)))
        {
            let has_room = self.known.len() < MOST_EQUATIONS;
            match readings(first).zip(readings(other)).filter(|_| has_room && other.relation == Some(Relation::Equal)) {
                Some((lefts, rights)) => {
                    let pairs = lefts.iter().flat_map(|l| rights.iter().map(|r| [l.clone(), r.clone()]));
                    self.known.extend(pairs.filter(|sides| sides.iter().all(|side| !side.symbols().is_empty())));
                }
                None => self.obscure.extend([first, other].into_iter().filter_map(letter)),
            }
        }
    }

    pub fn extend(&mut self, other: &Self) {
        self.known.splice(..0, other.known.iter().cloned());
        self.obscure.extend(other.obscure.iter().cloned());
    }
}

fn readings(member: &Member) -> Option<Vec<Expr>> {
    let readings = member.formula.readings(Signs::Upper).ok()?;
    let is_plain = readings.len() <= 4 && readings[0].expr.size() <= LARGEST && !member.formula.has_two_signs();
    is_plain.then(|| readings.into_iter().map(|reading| reading.expr).collect())
}
