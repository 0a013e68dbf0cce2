//! Follows `\input` and its relatives from a root document, as TeX would, but never out of the project.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use logand_document::{Directive, FileKind, Macros};

use super::files::Outline;
use super::{Project, folder_of};

/// How deeply files may include each other, and how many files and definitions are followed in all.
const DEEPEST: usize = 32;
const MOST_FILES: usize = 10_000;
const MOST_DIRECTIVES: usize = 500_000;

/// The macros at the places of a root document where other files can stand.
#[derive(Default)]
pub struct Tour {
    /// Where each file is first read.
    pub before: HashMap<PathBuf, Macros>,
    pub preamble: Macros,
}

pub struct Walk<'a> {
    project: &'a Project<'a>,
    /// The folder in which TeX runs.
    base: &'a Path,
    /// The folder outside which nothing is read.
    bounds: &'a Path,
    macros: Macros,
    before: HashMap<PathBuf, Macros>,
    preamble: Option<Macros>,
    open: Vec<PathBuf>,
    packages: HashSet<PathBuf>,
    asked: usize,
    followed: usize,
}

impl<'a> Walk<'a> {
    pub fn new(project: &'a Project<'a>, base: &'a Path, bounds: &'a Path, macros: Macros) -> Self {
        let (before, open, packages) = Default::default();
        Self { project, base, bounds, macros, before, preamble: None, open, packages, asked: 0, followed: 0 }
    }

    pub fn tour(mut self, root: &Path) -> Tour {
        self.enter(root, FileKind::Text, 0);
        Tour { before: self.before, preamble: self.preamble.unwrap_or(self.macros) }
    }

    /// The macros at each place of the document that is being checked.
    pub fn document(mut self, path: Option<&Path>, outline: &Outline) -> Macros {
        self.open.extend(path.map(Path::to_owned));
        for directive in &outline.directives {
            match directive {
                Directive::Define(definition) => self.macros.define(definition),
                Directive::Read { name, kind, at } => self.read(name, *kind, *at),
                Directive::Begin => {}
            }
        }
        self.macros
    }

    fn read(&mut self, name: &str, kind: FileKind, at: usize) {
        self.asked += 1;
        match self.resolve(name, kind) {
            Some(path) if kind == FileKind::Text || self.packages.insert(path.clone()) => self.enter(&path, kind, at),
            None if kind == FileKind::Package => self.macros.use_package(name, at),
            _ => {}
        }
    }

    fn enter(&mut self, path: &Path, kind: FileKind, at: usize) {
        if self.open.len() == DEEPEST || self.open.iter().any(|open| open == path) {
            return;
        }
        let Some(outline) = self.project.outline(path) else { return };
        if kind == FileKind::Text && at == 0 {
            self.before.entry(path.into()).or_insert_with(|| self.macros.clone());
        }
        self.followed += outline.directives.len();
        self.open.push(path.into());
        for directive in &outline.directives {
            match directive {
                Directive::Define(definition) => self.macros.import(definition, at),
                Directive::Read { name, kind, .. } => self.read(name, *kind, at),
                // A document that serves as a class gives only its preamble.
                Directive::Begin if kind == FileKind::Class => break,
                Directive::Begin => drop(self.preamble.get_or_insert_with(|| self.macros.clone())),
            }
        }
        self.open.pop();
    }

    /// The regular file in the project that a name stands for, with all links followed.
    fn resolve(&self, name: &str, kind: FileKind) -> Option<PathBuf> {
        let is_spent = self.asked > MOST_FILES || self.followed > MOST_DIRECTIVES;
        if is_spent || !self.open.first().is_some_and(|first| first.starts_with(self.bounds)) {
            return None;
        }
        let extensions: &[&str] = match kind {
            FileKind::Text => &[".tex", ""],
            FileKind::Package => &[".sty"],
            FileKind::Class => &[".cls", "", ".tex"],
        };
        let folders = [self.base].into_iter().chain(self.open.last().map(|open| folder_of(open)));
        let mut paths =
            folders.flat_map(|folder| extensions.iter().map(move |end| folder.join(format!("{name}{end}"))));
        // Merely looking for a file on another machine would contact it.
        let is_remote = name.starts_with("//") || name.contains('\\');
        paths.find_map(|path| {
            let path = (!is_remote).then(|| path.canonicalize().ok())??;
            (path.starts_with(self.bounds) && path.is_file()).then_some(path)
        })
    }
}
