//! Words in a claim's own sentence which say that its `=` is not meant exactly, or not in the usual sense.

use std::ops::Range;

use super::link::{is_among, is_sentence_end, words};

const HEDGES: &str = "approximately approximation roughly simpson trapezoid trapezoidal trapezium näherungsweise \
    approximativement aproximadamente приближённо приближенно degrees abel cesàro cesaro hadamard regularized \
    regularised regularization regularisation distributional itô ito stochastic brownian contour";
const PHRASES: [[&str; 2]; 7] = [
    ["for", "small"],
    ["for", "large"],
    ["first", "order"],
    ["leading", "order"],
    ["finite", "part"],
    ["midpoint", "rule"],
    ["f", "p"],
];
/// The most characters that are read on each side of a claim.
const REACH: usize = 200;

/// Whether the sentence around these bytes of the document has such a word.
pub(crate) fn is_hedged(text: &str, claim: Range<usize>) -> bool {
    let (before, after) = (text.get(..claim.start).unwrap_or_default(), text.get(claim.end..).unwrap_or_default());
    // The point of "f.p." ends nothing.
    let is_end = |text: &str, at: usize| {
        let rest = &text[at..];
        rest.starts_with("\n\n") || (is_sentence_end(rest) && !rest.starts_with(".p.") && !text[..at].ends_with("f.p"))
    };
    let start = before.char_indices().rev().take(REACH).take_while(|(at, _)| !is_end(before, *at)).last();
    let end = after.char_indices().take(REACH).take_while(|(at, _)| !is_end(after, *at)).last();
    let sides = [start.map_or("", |(at, _)| &before[at..]), end.map_or("", |(at, c)| &after[..at + c.len_utf8()])];
    sides.into_iter().map(words).any(|words| {
        words.iter().any(|word| is_among(word, HEDGES))
            || words.windows(2).any(|pair| PHRASES.iter().any(|phrase| pair == phrase))
    })
}
