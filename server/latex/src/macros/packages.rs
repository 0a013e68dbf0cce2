//! What the usual packages define, as far as it bears on the value of a formula.

use std::sync::LazyLock;

use super::{Definition, Directive, Macros, directives};

/// Commands with one meaning wherever they are used, so that no preamble is needed to read them.
const CUSTOMARY: &str = r"
    \def\ensuremath#1{#1} \def\ds{\displaystyle} \def\eqalign#1{#1} \def\displaylines#1{#1} \def\lefteqn#1{#1}
    \def\d{\mathrm{d}} \let\ud\d \let\rd\d \let\rmd\d \let\mathd\d \let\diffd\d \let\differentialD\d
    \def\dx{\,\mathrm{d}x} \def\dy{\,\mathrm{d}y} \def\dt{\,\mathrm{d}t} \def\du{\,\mathrm{d}u} \def\odif#1{\mathrm{d}#1}
    \def\rme{\mathrm{e}} \let\mathe\rme \let\exponentialE\rme \def\rmi{\mathrm{i}} \let\imaginaryI\rmi
    \def\shoveleft#1{#1} \def\shoveright#1{#1} \def\Aboxed#1{#1} \def\cramped#1{#1}
    \def\mathclap#1{#1} \def\mathllap#1{#1} \def\mathrlap#1{#1} \newcommand\smashoperator[2][]{#2}
    \def\splitfrac#1#2{{#1 #2}} \let\splitdfrac\splitfrac \def\flatfrac#1#2{#1/#2}
    \DeclarePairedDelimiter\abs\lvert\rvert \let\absolutevalue\abs \let\vqty\abs \let\envert\abs
    \DeclarePairedDelimiter\pqty() \DeclarePairedDelimiter\bqty[] \DeclarePairedDelimiter\Bqty\{\}
    \DeclarePairedDelimiter\eval.| \let\evaluated\eval
    \def\ifmmode#1\fi{\in@math#1\else\fi} \def\in@math#1\else#2\fi{#1} \def\mathchoice#1#2#3#4{#1}
    \def\TextOrMath#1#2{#2} \let\operator@font\rm \def\root#1\of{\sqrt[#1]}
    \def\qc{,\quad} \let\qcomma\qc \def\qif{\quad\text{if}\quad} \def\qfor{\quad\text{for}\quad}
    \def\qand{\quad\text{and}\quad} \def\qor{\quad\text{or}\quad}
";

/// Commands that mean something else, or nothing, without their package.
const PACKAGES: [(&str, &str); 2] = [
    ("physics", r"\NewDocumentCommand\qq{s m}{\quad\text{#2}\quad} \let\qqtext\qq"),
    (
        "commath",
        r"\DeclarePairedDelimiter\del() \DeclarePairedDelimiter\sbr[] \DeclarePairedDelimiter\cbr\{\} \let\intoo\del
        \let\intcc\sbr \DeclarePairedDelimiter\intoc(] \DeclarePairedDelimiter\intco[) \newcommand\sVert[1][]{\Big|}",
    ),
];

fn read(text: &str) -> Vec<Definition> {
    let definition = |directive| if let Directive::Define(definition) = directive { Some(definition) } else { None };
    directives(text).into_iter().filter_map(definition).collect()
}

pub(super) fn customary() -> &'static Macros {
    static MACROS: LazyLock<Macros> = LazyLock::new(|| {
        let mut macros = Macros { is_customary: true, ..Macros::default() };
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
