//! The functions that stand in for what GLSL ES 3.00 lacks. Each is added when the code first needs it.

use std::collections::HashMap;

use wva_language::{Scalar, Type};

use super::names::{Names, mangle};
use crate::added_uniforms::STATE_UNIFORM;

#[derive(Default)]
pub struct Helpers {
    /// The built-in functions that must be emulated, each as its template and the type to instantiate that for.
    pub emulated: Vec<(&'static str, Type)>,
    pub reads_state: bool,
    /// The prefix that each template's names have got.
    prefixes: HashMap<String, String>,
    /// What has not been written out yet.
    definitions: String,
}

impl Helpers {
    pub fn state(&mut self) -> &'static str {
        self.reads_state = true;
        STATE_UNIFORM
    }

    /// They must follow the structs, and precede the code.
    pub fn take_definitions(&mut self) -> String {
        std::mem::take(&mut self.definitions)
    }

    /// Adds `template`, with a prefix of its own in place of each `@`, and returns that prefix.
    pub fn define(&mut self, template: String) -> String {
        let prefix = mangle(format_args!("8{}", self.prefixes.len()), "");
        let add = |template: &String| {
            self.definitions += &(template.replace('@', &prefix) + "\n");
            prefix
        };
        self.prefixes.entry(template).or_insert_with_key(add).clone()
    }

    /// Gives the name of the function that emulates the built-in function `name`.
    pub fn emulate(&mut self, name: &str, first_argument: Type) -> String {
        let instance = match first_argument.scalar() {
            _ if name.ends_with("4x8") => (include_str!("../shaders/packing.glsl"), Type::INT),
            Some(Scalar::Float) => (include_str!("../shaders/floats.glsl"), first_argument),
            Some(Scalar::Bool) => (include_str!("../shaders/booleans.glsl"), first_argument),
            _ => (include_str!("../shaders/integers.glsl"), first_argument),
        };
        if !self.emulated.contains(&instance) {
            self.emulated.push(instance);
        }
        mangle(9, name)
    }

    /// Gives a function that returns its floats as they are. It flips their bits by a uniform zero, which no compiler
    /// can see through, so none can merge the operation that made them with the next.
    pub fn precise(&mut self, names: Names, ty: Type) -> String {
        let (state, columns) = (self.state(), ty.shape().map_or(1, |(_, columns, _)| columns));
        let flip = |at| {
            let column = if columns > 1 { format!("x[{at}]") } else { "x".to_owned() };
            format!("{column} = intBitsToFloat(floatBitsToInt({column}) ^ {state}.x); ")
        };
        let (ty, flips) = (names.ty(ty), (0..columns).map(flip).collect::<String>());
        self.define(format!("{ty} @precise({ty} x) {{ {flips}return x; }}")) + "precise"
    }

    /// Gives a `store` function and the variable that it writes, which no other expression shares.
    pub fn temporary(&mut self, names: Names, ty: Type) -> (String, String) {
        // Equal templates would share one definition, so the name has a number.
        let variable = format!("temporary{}", self.prefixes.len());
        let prefix = self.define(store_template(names, ty, &variable));
        (format!("{prefix}store"), prefix + &variable)
    }

    /// WebGL has neither `?:` nor `,` on structs and arrays. So an operand is stored, which gives a `bool`, and the
    /// operator's result goes to a function that loads it again. This gives the prefix of `store` and `load`.
    pub fn register(&mut self, names: Names, ty: Type) -> String {
        let (store, ty) = (store_template(names, ty, "register"), names.ty(ty));
        self.define(format!("{store} {ty} @load(bool x) {{ return @register; }}"))
    }
}

/// A global variable, and a function `store` that assigns it and gives a `bool`, which any operator takes.
fn store_template(names: Names, ty: Type, variable: &str) -> String {
    let (global, parameter) = (names.declaration(ty, &format!("@{variable}")), names.declaration(ty, "x"));
    format!("{global}; bool @store({parameter}) {{ @{variable} = x; return true; }}")
}
