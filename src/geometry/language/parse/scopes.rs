//! What each name means, at the place that is being read.

use std::collections::HashMap;

use crate::{Error, Name, Outcome};

#[derive(Clone)]
pub enum Symbol {
    Variable(usize),
    Struct(usize),
    Functions(Vec<usize>),
    /// The function that stands for the type: see `subroutines`.
    SubroutineType(usize),
}

#[derive(Default)]
pub struct Scopes {
    /// A name's meanings, each with the depth of its scope, and the innermost last.
    meanings: HashMap<Name, Vec<(usize, Symbol)>>,
    /// The names of each open scope, other than the global one.
    open: Vec<Vec<Name>>,
}

impl Scopes {
    pub fn open(&mut self) {
        self.open.push(Vec::new());
    }

    pub fn close(&mut self) {
        for name in self.open.pop().unwrap_or_default() {
            self.meanings.get_mut(&name).map(Vec::pop);
        }
    }

    pub fn is_global(&self) -> bool {
        self.open.is_empty()
    }

    pub fn find(&self, name: &str) -> Option<&Symbol> {
        Some(&self.meanings.get(name)?.last()?.1)
    }

    /// The variable of this name in the innermost scope.
    pub fn own_variable(&self, name: &str) -> Option<usize> {
        match *self.meanings.get(name)?.last()? {
            (depth, Symbol::Variable(index)) if depth == self.open.len() => Some(index),
            _ => None,
        }
    }

    /// A function is added to the overloads of its name.
    pub fn declare(&mut self, name: &Name, line: u32, symbol: Symbol) -> Outcome<()> {
        let (depth, meanings) = (self.open.len(), self.meanings.entry(name.clone()).or_default());
        match (meanings.last_mut().filter(|(own_depth, _)| *own_depth == depth), symbol) {
            (Some((_, Symbol::Functions(known))), Symbol::Functions(added)) => known.extend(added),
            (Some(_), _) => return Error::about(line, name, "redefinition"),
            (None, symbol) => {
                meanings.push((depth, symbol));
                if let Some(names) = self.open.last_mut() {
                    names.push(name.clone());
                }
            }
        }
        Ok(())
    }
}
