//! What the usual packages define, as far as it bears on the value of a formula.

use std::sync::LazyLock;

use super::{Definition, Directive, Macros, directives};

/// Commands with one meaning wherever they are used, so that no preamble is needed to read them.
const CUSTOMARY: &str = r"
    \def\ensuremath#1{#1} \def\ds{\displaystyle}
    \DeclarePairedDelimiter\abs\lvert\rvert
";

/// Commands that mean something else, or nothing, without their package.
const PACKAGES: [(&str, &str); 0] = [];

fn read(text: &str) -> Vec<Definition> {
    let definition = |directive| if let Directive::Define(definition) = directive { Some(definition) } else { None };
    directives(text).into_iter().filter_map(definition).collect()
}

pub(super) fn customary() -> &'static Macros {
    static MACROS: LazyLock<Macros> = LazyLock::new(|| {
        let mut macros = Macros::default();
        read(CUSTOMARY).iter().for_each(|definition| macros.import(definition, 0));
        macros
    });
    &MACROS
}

pub(super) fn definitions(package: &str) -> impl Iterator<Item = &'static Definition> {
    static READ: LazyLock<Vec<(&str, Vec<Definition>)>> =
        LazyLock::new(|| PACKAGES.iter().map(|(name, text)| (*name, read(text))).collect());
    READ.iter().filter(move |(name, _)| *name == package).flat_map(|(_, definitions)| definitions)
}
