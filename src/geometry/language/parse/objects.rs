//! Joins what one shader object declares with what earlier objects of its stage have declared under the same name.

use std::collections::HashMap;

use super::Parser;
use crate::{Error, Field, Name, Outcome, Shader, Storage, Struct, Type, Variable};

/// What makes two global variables the same: the block that holds them, and their name. An instance of a block has no
/// name here, as each object may call it something else.
type Identity = (Option<usize>, Option<Name>);

fn identity(variable: &Variable) -> Identity {
    (variable.block, (!variable.is_block_instance()).then(|| variable.name.clone()))
}

/// Finds the declarations of the objects that have been read.
#[derive(Default)]
pub struct EarlierObjects {
    variables: HashMap<Identity, usize>,
    blocks: HashMap<(Storage, Name), usize>,
    /// By their hash.
    structs: HashMap<u64, usize>,
    functions: HashMap<Name, Vec<usize>>,
    /// How many variables, structs and functions are listed.
    counts: [usize; 3],
}

impl EarlierObjects {
    /// Lists what `shader` has got since the last call. Each object keeps its constants to itself.
    pub fn catch_up(&mut self, shader: &Shader) {
        let [variables, structs, functions] = self.counts;
        let is_shared = |variable: &&Variable| variable.storage != Storage::Local && !variable.is_constant;
        for variable in shader.variables[variables..].iter().filter(is_shared) {
            self.variables.insert(identity(variable), variable.index);
        }
        for (index, declared) in shader.structs.iter().enumerate().skip(structs) {
            match declared.block {
                Some(storage) => self.blocks.insert((storage, declared.name.clone()), index),
                None => self.structs.insert(declared.hash, index),
            };
        }
        for (index, function) in shader.functions.iter().enumerate().skip(functions) {
            self.functions.entry(function.name.clone()).or_default().push(index);
        }
        self.counts = [shader.variables.len(), shader.structs.len(), shader.functions.len()];
    }

    pub fn variable(&self, variable: &Variable) -> Option<usize> {
        self.variables.get(&identity(variable)).copied().filter(|_| !variable.is_constant)
    }

    pub fn overloads(&self, name: &str) -> &[usize] {
        self.functions.get(name).map_or(&[], Vec::as_slice)
    }
}

fn differs<T>(line: u32, name: &str) -> Outcome<T> {
    Error::about(line, name, "it differs from an earlier declaration in this stage")
}

impl Parser<'_> {
    /// Adds what a second declaration says to the variable at `index`.
    pub(super) fn merge_variable(&mut self, index: usize, again: Variable) -> Outcome<()> {
        let known = &mut self.shader.variables[index];
        let values_agree = known.value.is_none() || again.value.is_none() || known.value == again.value;
        match known.ty.merged_with(again.ty) {
            Some(ty) if known.storage == again.storage && values_agree => known.ty = ty,
            _ => return differs(again.line, &again.name),
        }
        if (1..known.extent.used_length).contains(&known.ty.length.unwrap_or(0)) {
            return Error::about(again.line, &again.name, "an earlier index lies beyond this size");
        }
        known.value = known.value.take().or(again.value);
        let (known, again) = (&mut known.qualities, again.qualities);
        (known.location, known.binding) = (known.location.or(again.location), known.binding.or(again.binding));
        known.add_guarantees(again);
        Ok(())
    }

    /// The index of the same struct or block in an earlier object.
    pub(super) fn merge_struct(&mut self, again: &Struct) -> Outcome<Option<usize>> {
        let Some(storage) = again.block else { return Ok(self.earlier.structs.get(&again.hash).copied()) };
        let Some(&index) = self.earlier.blocks.get(&(storage, again.name.clone())) else { return Ok(None) };
        let fields = &mut self.shader.structs[index].fields;
        let merge =
            |(known, again): (&Field, &Field)| known.ty.merged_with(again.ty).filter(|_| known.name == again.name);
        match fields.iter().zip(&again.fields).map(merge).collect::<Option<Vec<Type>>>() {
            Some(types) if fields.len() == again.fields.len() => {
                fields.iter_mut().zip(types).for_each(|(field, ty)| field.ty = ty);
                Ok(Some(index))
            }
            _ => differs(again.line, &again.name),
        }
    }
}
