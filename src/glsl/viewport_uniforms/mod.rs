//! Makes a shader read each viewport's own value in place of a uniform, and leaves the uniform's declaration as it is.
//!
//! Each mention of the name becomes a macro, which stands for the name again until the compiler has passed a declaration
//! of the right type. From there on it stands for a global variable, which the added `main` fills. Locals and parameters
//! of that name are renamed alike, so they hide the variable just as they hid the uniform.
//!
//! ```glsl
//! uniform vec3 eye;              // uniform vec3 eye; (from here on, _wva_name0 stands for _wva_value0)
//! float d = length(eye);         // float d = length(_wva_name0);
//! vec4 p = scene.camera * v;     // vec4 p = _wva_member1(scene.camera) * v;
//! ```

mod find;
mod write;

use std::borrow::Cow;

pub use find::{Finder, MacroReader};
pub use write::Writer;

/// The geometry stage puts this before the name of a uniform that GLSL ES reserves.
const RENAMED_PREFIX: &str = "x_wva_0";

/// No shader has nearly as many blocks. The limit bounds the time for a search.
const MAX_PATHS: usize = 256;

/// How a shader refers to a viewport uniform.
#[derive(Clone, PartialEq)]
pub struct Path<'a> {
    /// The index of its `ViewportUniform`.
    uniform: usize,
    /// Set for a member. It is empty where the expression before the dot is unknown, or does not matter.
    instance: Option<Cow<'a, str>>,
    name: Cow<'a, str>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum UniformMark {
    /// The end of a declaration, on this line.
    Declaration {
        line: u32,
    },
    Name,
    /// The name within the user's macro of the same name, where it does not stand for that macro.
    NameInOwnMacro,
    /// The start of the line after a `#define` or `#undef` of the name.
    Macro {
        is_defined: bool,
        line: u32,
    },
    /// The start and the end of `instance.name`.
    MemberStart,
    MemberEnd,
}

#[derive(Default)]
pub struct Mentions<'a> {
    all: Vec<(Path<'a>, UniformMark)>,
    /// The paths that are both declared and referred to. Only these are rewritten.
    used: Vec<Path<'a>>,
    /// A bit for each viewport uniform whose name is also that of a struct's field, or of a member of another type.
    namesakes: u32,
    /// Whether a macro has a parameter after a dot, and so may reach a block's member unnoticed.
    has_member_macro: bool,
    /// A bit for each viewport uniform that has a declaration, and for each that a macro may declare or use unnoticed.
    pub declared_uniforms: u32,
    pub hidden_uniforms: u32,
}

fn is_built_in_field(name: &str) -> bool {
    matches!(name, "length" | "near" | "far" | "diff")
        || (name.len() <= 4 && name.bytes().all(|letter| b"xyzwrgbastpq".contains(&letter)))
}

impl<'a> Mentions<'a> {
    fn add(&mut self, path: Path<'a>, mark: UniformMark) -> usize {
        self.all.push((path, mark));
        self.all.len() - 1
    }

    fn set_instance(&mut self, mention: usize, instance: Cow<'a, str>) {
        self.all[mention].0.instance = Some(instance);
    }

    fn resolved(mut self) -> Self {
        // Where nothing else has a field of that name, whatever stands before the dot must be the block's instance.
        for (path, _) in &mut self.all {
            if path.instance.is_some() && self.namesakes >> path.uniform & 1 == 0 && !is_built_in_field(&path.name) {
                path.instance = Some("".into());
            }
        }
        let mut declared = Vec::new();
        for (path, mark) in &self.all {
            if matches!(mark, UniformMark::Declaration { .. })
                && declared.len() < MAX_PATHS
                && !declared.contains(&path)
            {
                self.declared_uniforms |= 1 << path.uniform;
                declared.push(path);
            }
        }
        if self.has_member_macro {
            let members =
                declared.iter().filter(|path| path.instance.is_some()).fold(0, |bits, path| bits | 1 << path.uniform);
            let strays = self.all.iter().filter(|(path, _)| !declared.contains(&path));
            self.hidden_uniforms |= members & strays.fold(0, |bits, (path, _)| bits | 1 << path.uniform);
        }
        let is_reference = |mark| !matches!(mark, UniformMark::Declaration { .. } | UniformMark::Macro { .. });
        declared.retain(|&declared| self.all.iter().any(|(path, mark)| is_reference(*mark) && path == declared));
        self.used = declared.into_iter().cloned().collect();
        self
    }

    pub fn is_any_used(&self) -> bool {
        !self.used.is_empty()
    }
}
