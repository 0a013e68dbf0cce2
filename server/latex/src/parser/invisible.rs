//! Braces and colours around a sum. In `1 - \textcolor{red}{x + 2}` the author may mean brackets, but none is printed.

use crate::token::{Bracket, Kind, Token};

struct Open {
    at: usize,
    /// Whether it is a group that no command takes as its argument.
    is_free: bool,
    /// Whether an argument comes next when it closes.
    leads: bool,
    has_sum: bool,
}

/// The tokens as they are printed, if a sum loses its braces there and has a neighbour to which that matters.
pub(super) fn as_printed(tokens: &[Token]) -> Option<Vec<Token>> {
    let mut hidden = vec![false; tokens.len()];
    let mut open: Vec<Open> = Vec::new();
    let (mut wants_argument, mut after_integral_sign) = (false, false);
    let kind = |at: Option<usize>| Some(&tokens.get(at?)?.kind);
    for (at, token) in tokens.iter().enumerate() {
        let before = kind(at.checked_sub(1));
        let is_numerator = before == Some(&Kind::Frac);
        let is_argument = std::mem::replace(&mut wants_argument, is_numerator);
        match &token.kind {
            Kind::Open(bracket) => {
                let is_free = *bracket == Bracket::Group && !is_argument;
                let leads = is_numerator || (before == Some(&Kind::Sqrt) && *bracket == Bracket::Square);
                // `\int{x + 1}dx` has its brackets in the sign and the differential.
                let is_integrand = is_free && after_integral_sign && before != Some(&Kind::Minus);
                open.push(Open { at, is_free: is_free && !is_integrand, leads, has_sum: false });
                wants_argument = false;
            }
            Kind::Close(_) => {
                let Some(own) = open.pop() else { continue };
                wants_argument = own.leads;
                let is_loose = |kind: Option<&Kind>| matches!(kind, None | Some(Kind::Plus | Kind::Open(_)));
                let ends = matches!(kind(Some(at + 1)), None | Some(Kind::Plus | Kind::Minus | Kind::Close(_)));
                if own.is_free && own.has_sum && !(is_loose(kind(own.at.checked_sub(1))) && ends) {
                    (hidden[own.at], hidden[at]) = (true, true);
                }
            }
            Kind::Caret | Kind::Underscore | Kind::Frac | Kind::Sqrt => wants_argument = true,
            Kind::Over => open.last_mut().into_iter().for_each(|own| own.is_free = false),
            sign if sign.is_sign() => open.last_mut().into_iter().for_each(|own| own.has_sum |= at > own.at + 1),
            _ => {}
        }
        let in_limit = is_argument || open.last().is_some_and(|own| !own.is_free);
        let is_script = matches!(token.kind, Kind::Caret | Kind::Underscore | Kind::Close(Bracket::Group));
        after_integral_sign = token.kind == Kind::Int || (after_integral_sign && (in_limit || is_script));
    }
    let shown = tokens.iter().zip(&hidden).filter(|(_, is_hidden)| !**is_hidden).map(|(token, _)| token.clone());
    hidden.contains(&true).then(|| shown.collect())
}
