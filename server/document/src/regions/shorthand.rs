//! The author's own delimiters of mathematics: `\be … \ee`, `\eq{…}`, and environments.

use logand_latex::{Macros, Piece, parse, statements};

use super::delimiters::MATH_ENVIRONMENTS;

/// Openers with their closers, the longer first.
const DELIMITERS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\[", "\\]"), ("\\(", "\\)")];
/// The longest body that is looked into.
const LONGEST: usize = 400;

/// What a macro does, if it prints no mathematics of its own.
pub(super) enum Shorthand {
    /// It begins a formula that `closer` ends.
    Opens { closer: String, arguments: usize },
    /// One of its arguments is a formula, and `later` more follow that one.
    Wraps { arguments: usize, later: usize },
}

/// The part that a command or a `\begin{…}` plays at the byte `at`.
pub(super) fn of(name: &str, at: usize, macros: &Macros) -> Option<Shorthand> {
    let (body, arguments) = macros.body(name, at).filter(|(body, _)| body.len() <= LONGEST)?;
    let body = after_remarks(body);
    let (inside, closer) = opening(body)?;
    let members = |text: &str| {
        let statements = statements(&[Piece { text, offset: at, macros }]);
        statements.into_iter().flat_map(|statement| statement.members).map(|it| it.formula).collect::<Vec<_>>()
    };
    let Some((inside, _)) = inside.split_once(&closer) else {
        return members(inside).is_empty().then_some(Shorthand::Opens { closer, arguments });
    };
    let [formula] = &members(
        &(1..=arguments).fold(inside.into(), |text: String, n| text.replace(&format!("#{n}"), &format!(" x_{n} "))),
    )[..] else {
        return None;
    };
    let value = formula.reading().ok()?.expr;
    let number = (1..=arguments).find(|number| parse(&format!("x_{number}")).is_ok_and(|own| own == value))?;
    let is_alone = body.matches(&closer).count() <= 1 + usize::from(closer.starts_with('$'));
    is_alone.then_some(Shorthand::Wraps { arguments, later: arguments - number })
}

/// Whether a command stands for `closer`, after nothing but the ends of inner environments and the like.
pub(super) fn closes(name: &str, at: usize, macros: &Macros, closer: &str) -> bool {
    let body = macros.body(name, at).filter(|(body, _)| body.len() <= LONGEST);
    let before = body.and_then(|(body, _)| body.split_once(closer));
    before.is_some_and(|(text, after)| {
        !after.contains('$') && statements(&[Piece { text, offset: at, macros }]).is_empty()
    })
}

fn after_remarks(mut body: &str) -> &str {
    let remarks = ["\\noindent", "\\par", "\\begingroup", "\\begin{subequations}", "\\begin{center}"];
    while let Some(rest) = remarks.iter().find_map(|remark| body.strip_prefix(remark)) {
        body = rest.trim_start();
    }
    body
}

/// What follows the opener with which `body` begins, and the closer of that.
fn opening(body: &str) -> Option<(&str, String)> {
    let plain = DELIMITERS.iter().find_map(|(opener, closer)| Some((body.strip_prefix(opener)?, closer.to_string())));
    plain.or_else(|| {
        let (name, inside) = body.strip_prefix("\\begin{")?.split_once('}')?;
        MATH_ENVIRONMENTS.contains(&name.trim_end_matches('*')).then(|| (inside, format!("\\end{{{name}}}")))
    })
}
