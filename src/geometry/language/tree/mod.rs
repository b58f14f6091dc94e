//! A shader as it has been read. Variables, structs and functions are named by their index in the `Shader`.

mod code;
mod subroutines;
mod variables;

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::{Base, Name, Type};
pub use code::*;
pub use subroutines::*;
pub use variables::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Vertex,
    Geometry,
    Fragment,
}

impl Stage {
    pub const ALL: [Self; 3] = [Self::Vertex, Self::Geometry, Self::Fragment];

    pub fn name(self) -> &'static str {
        ["vertex", "geometry", "fragment"][self as usize]
    }
}

/// What a geometry shader takes or gives. The discriminant is the number of its vertices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    Point = 1,
    Line = 2,
    Triangle = 3,
    LineWithAdjacency = 4,
    TriangleWithAdjacency = 6,
}

/// What the shader's `layout(…) in;` and `layout(…) out;` say.
#[derive(Clone, Copy, Default)]
pub struct StageLayout {
    pub input: Option<Primitive>,
    pub output: Option<Primitive>,
    pub max_vertices: Option<u32>,
    pub invocations: Option<u32>,
    pub has_early_fragment_tests: bool,
    pub coordinates: Option<CoordinateConventions>,
}

/// What a redeclaration of `gl_FragCoord` says.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct CoordinateConventions {
    pub has_origin_upper_left: bool,
    pub has_pixel_center_integer: bool,
}

/// A struct, or the members of an interface block.
pub struct Struct {
    pub name: Name,
    pub fields: Vec<Field>,
    pub line: u32,
    pub components: usize,
    pub locations: u32,
    pub depth: usize,
    /// The storage qualifier, if this is an interface block.
    pub block: Option<Storage>,
    /// Whether a uniform contains this struct, so that the application can see its fields' names.
    pub is_in_uniform: bool,
    /// Whether it holds a sampler, at any depth.
    pub has_sampler: bool,
    /// Whether it holds a `precise` member, at any depth.
    pub has_precise_member: bool,
    /// Two structs have the same hash if they have the same name and members, also in different shaders.
    pub hash: u64,
}

impl Struct {
    /// `shader` must have the structs that it contains.
    pub fn new(shader: &Shader, name: Name, fields: Vec<Field>, line: u32, block: Option<Storage>) -> Self {
        let inner = || fields.iter().filter_map(|field| shader.struct_of(field.ty));
        let mut hasher = DefaultHasher::new();
        name.hash(&mut hasher);
        for Field { name, ty, .. } in &fields {
            match shader.struct_of(*ty) {
                Some(inner) => (name, inner.hash, ty.length).hash(&mut hasher),
                None => (name, ty).hash(&mut hasher),
            }
        }
        Self {
            components: fields.iter().map(|field| shader.components(field.ty)).fold(0, usize::saturating_add),
            locations: fields.iter().map(|field| shader.locations(field.ty)).fold(0, u32::saturating_add),
            depth: 1 + inner().map(|inner| inner.depth).max().unwrap_or(0),
            is_in_uniform: false,
            has_sampler: fields.iter().any(|field| shader.has_sampler(field.ty)),
            has_precise_member: fields.iter().any(|field| field.qualities.is_precise)
                || inner().any(|inner| inner.has_precise_member),
            hash: hasher.finish(),
            name,
            fields,
            line,
            block,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    In,
    Out,
    InOut,
}

pub struct Function {
    pub name: Name,
    pub result: Type,
    pub line: u32,
    pub parameters: Vec<(Direction, usize)>,
    pub body: Option<Statement>,
    /// Whether its result is `precise`.
    pub is_precise: bool,
}

/// An `#extension` directive that is passed on to the browser.
#[derive(Clone)]
pub struct ForeignExtension {
    pub name: Name,
    pub behaviour: Name,
    pub line: u32,
}

/// What stands outside of functions, other than the shader's interface.
pub enum Item {
    Global(Declarator),
    Prototype(usize),
    Definition(usize),
}

impl Item {
    pub fn global(&self) -> Option<&Declarator> {
        if let Self::Global(global) = self { Some(global) } else { None }
    }
}

pub struct Shader {
    pub stage: Stage,
    pub layout: StageLayout,
    pub is_all_invariant: bool,
    pub foreign_extensions: Vec<ForeignExtension>,
    /// Each struct comes after the structs that it contains.
    pub structs: Vec<Struct>,
    /// The built-in ones come first.
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    pub items: Vec<Item>,
    pub subroutines: Subroutines,
}

impl Shader {
    pub(crate) fn add_variable(&mut self, variable: Variable) -> usize {
        let index = self.variables.len();
        self.variables.push(Variable { index, ..variable });
        index
    }

    /// The struct that `ty` is, or is an array of.
    pub fn struct_of(&self, ty: Type) -> Option<&Struct> {
        if let Base::Struct(index) = ty.base { Some(&self.structs[index]) } else { None }
    }

    pub fn has_sampler(&self, ty: Type) -> bool {
        matches!(ty.base, Base::Sampler(_)) || self.struct_of(ty).is_some_and(|declared| declared.has_sampler)
    }

    pub fn main(&self) -> Option<&Statement> {
        self.functions.iter().find(|function| &*function.name == "main")?.body.as_ref()
    }

    /// The initializers of the global variables, which run before `main`.
    pub fn initializers(&self) -> impl Iterator<Item = &Expression> {
        self.items.iter().filter_map(|item| item.global()?.initializer.as_ref())
    }

    /// Calls `visit` for each expression of the code, and for each part of those.
    pub fn visit_expressions<'a>(&'a self, visit: &mut impl FnMut(&'a Expression)) {
        self.initializers().for_each(|value| value.visit(visit));
        self.functions
            .iter()
            .filter_map(|function| function.body.as_ref())
            .for_each(|body| body.visit_expressions(visit));
    }

    /// `None` unless the shader's code names it.
    pub fn built_in(&self, name: &str) -> Option<&Variable> {
        let mut built_ins = self.variables.iter().take_while(|variable| variable.is_built_in());
        built_ins.find(|variable| variable.is_used && &*variable.name == name)
    }

    /// The user's own variables of one storage.
    pub fn declared(&self, storage: Storage) -> impl Iterator<Item = &Variable> {
        self.variables.iter().filter(move |variable| variable.storage == storage && !variable.is_built_in())
    }

    /// How many locations an input or an output takes.
    pub fn locations(&self, ty: Type) -> u32 {
        let each = match ty.base {
            Base::Numeric { columns, .. } => columns.into(),
            Base::Struct(index) => self.structs[index].locations,
            _ => 1,
        };
        ty.length.unwrap_or(1).saturating_mul(each)
    }

    /// The number of scalars in a value.
    pub fn components(&self, ty: Type) -> usize {
        let each = match ty.base {
            Base::Numeric { columns, rows, .. } => usize::from(columns * rows),
            Base::Struct(index) => self.structs[index].components,
            _ => 1,
        };
        each.saturating_mul(ty.length.unwrap_or(1).max(1) as usize)
    }
}
