//! The names that the application can query. Each stays as it is, unless WebGL reserves it or it would collide.

use std::collections::{HashMap, HashSet};

use wva_language::{Name, Shader, Stage, Storage};

use super::names::{mangle_public, member_name, uniform_name};
use super::reserved::is_reserved_for_variables;

/// OpenGL keeps these apart. In the translation they share one scope, where an earlier one keeps its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Uniform,
    Block,
    Attribute,
    Output,
}

/// The names of one program that have had to change.
#[derive(Default)]
pub struct PublicNames {
    real: HashMap<(Namespace, Name), String>,
    /// The user's name for each real one, also for those of members.
    own: HashMap<String, Name>,
}

fn names_in(shader: &Shader, namespace: Namespace) -> Vec<&Name> {
    let variables = |storage| shader.declared(storage).filter(|each| !each.is_block_instance()).map(|each| &each.name);
    match (namespace, shader.stage) {
        (Namespace::Uniform, _) => variables(Storage::Uniform).collect(),
        (Namespace::Block, _) => {
            shader.structs.iter().filter(|each| each.block == Some(Storage::Uniform)).map(|each| &each.name).collect()
        }
        (Namespace::Attribute, Stage::Vertex) => variables(Storage::In).collect(),
        (Namespace::Output, Stage::Fragment) => variables(Storage::Out).collect(),
        _ => Vec::new(),
    }
}

/// The array and the index that a name such as `weights[2]` has. A name without a subscript means element 0.
pub fn split_element(name: &str) -> Option<(&str, u32)> {
    let Some((array, index)) = name.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) else {
        return Some((name, 0));
    };
    Some((array, index.parse().ok().filter(|number: &u32| number.to_string() == index)?))
}

/// Changes each name in a path such as `lights[2].colour`. `change` also gets the name's position.
fn map_path(path: &str, change: impl Fn(usize, &str) -> String) -> String {
    let part = |(at, part): (usize, &str)| {
        let (name, subscript) = part.split_at(part.find('[').unwrap_or(part.len()));
        change(at, name) + subscript
    };
    path.split('.').enumerate().map(part).collect::<Vec<_>>().join(".")
}

impl PublicNames {
    pub fn of(shaders: &[&Shader]) -> Self {
        let (mut names, mut taken) = (Self::default(), HashSet::new());
        for namespace in [Namespace::Uniform, Namespace::Block, Namespace::Attribute, Namespace::Output] {
            let declared: Vec<&Name> = shaders.iter().flat_map(|shader| names_in(shader, namespace)).collect();
            for &name in declared.iter().filter(|&name| is_reserved_for_variables(name) || taken.contains(name)) {
                let real = if namespace == Namespace::Uniform {
                    uniform_name(name)
                } else {
                    mangle_public(namespace as u8, name)
                };
                names.own.insert(real.clone(), name.clone());
                names.real.insert((namespace, name.clone()), real);
            }
            taken.extend(declared);
        }
        let structs = shaders.iter().flat_map(|shader| &shader.structs).filter(|declared| declared.is_in_uniform);
        let members =
            structs.flat_map(|declared| &declared.fields).map(|field| (member_name(&field.name), field.name.clone()));
        names.own.extend(members.filter(|(real, own)| **real != **own));
        names
    }

    pub fn is_empty(&self) -> bool {
        self.own.is_empty()
    }

    /// The browser's name for one of the application's. The path of a uniform may start with its block's name.
    pub fn real(&self, namespace: Namespace, path: &str) -> String {
        let find = |namespace, name: &str| self.real.get(&(namespace, name.into())).cloned();
        let may_be_block = namespace == Namespace::Uniform && path.contains('.');
        map_path(path, |at, name| match at {
            0 => find(namespace, name)
                .or_else(|| find(Namespace::Block, name).filter(|_| may_be_block))
                .unwrap_or(name.into()),
            _ => member_name(name),
        })
    }

    /// The application's name for one of the browser's.
    pub fn own(&self, path: &str) -> String {
        map_path(path, |_, name| self.own.get(name).map_or(name, |own| own).to_owned())
    }
}
