//! Words of the plain form, which is written as for a computer algebra system. A name that is not known must not be
//! taken for a product of its letters.

use super::names::{function, greek_character};

/// The most letters that may stand as factors before a name, as in `axsin(x)`.
const MOST_FACTORS: usize = 2;
/// The length beyond which a word with digits in it is not looked into.
const LONGEST_WORD: usize = 64;

pub(super) enum Word {
    /// Letters, names and numbers, side by side.
    Product,
    /// `log2` or `log10`, with its base.
    Logarithm(&'static str),
    Unknown,
}

/// What a run of ASCII letters and digits is. It begins with a letter.
pub(super) fn classify(word: &str, is_called: bool, follows_digit: bool) -> Word {
    let (letters, rest) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
    let is_product = match (letters, rest) {
        ("log", "2") => return Word::Logarithm("2"),
        ("log", "10") => return Word::Logarithm("10"),
        (_, "") if !is_called => true,
        // Si, Ei, li and the like are functions.
        (_, "") if letters.len() <= 2 => {
            letters == "pi" || letters.len() == 1 || !(letters.ends_with('i') || greek_character(letters).is_some())
        }
        (_, "") => ends_in_name(letters),
        _ if word.len() > LONGEST_WORD => false,
        ("e" | "E", _) if follows_digit => true,
        _ => !is_called && ends_in_name(letters),
    };
    if is_product { Word::Product } else { Word::Unknown }
}

/// Whether the letters are a known function after a few factors. The `di` of `dilog` are none.
fn ends_in_name(letters: &str) -> bool {
    (0..=MOST_FACTORS)
        .filter_map(|at| letters.split_at_checked(at))
        .any(|(factors, name)| !factors.contains('i') && (name == "sqrt" || function(name).is_some()))
}
