//! What the stage keeps of a program that has been linked from a translation.

use js_sys::Array;
use web_sys::{WebGlProgram, WebGlUniformLocation};
use wva_boundary::record;
use wva_reflection::INVALID_INDEX;
use wva_translate::{
    Attribute, DRAW_UNIFORM, GeometryShaderInfo, InitialValue, Interface, Method, STATE_UNIFORM, TEXTURE_UNIFORM,
    TranslatedProgram,
};

use crate::host::Host;
use crate::subroutines::Selections;

record! {
    /// The part of an executable that wasm must not hold, as that would keep the program from being collected.
    pub struct Program {
        /// For each stage, the array of its sources.
        pub sources: Option<Array>,
        pub texture_location: Option<WebGlUniformLocation>,
        pub draw_location: Option<WebGlUniformLocation>,
        state_location: Option<WebGlUniformLocation>,
        /// For each stage, the location of the uniform that selects its subroutines.
        pub subroutine_locations: Option<Array>,
        /// The key of the `Executable`.
        pub id: u32,
    }
}

pub struct Executable {
    pub geometry: Option<GeometryShaderInfo>,
    pub fetches: bool,
    pub attributes: Vec<Attribute>,
    /// The location of each of `attributes`, or `None` if the attribute is inactive.
    pub locations: Vec<Option<u32>>,
    /// A texture unit that none of the program's samplers reads.
    pub fetch_unit: Option<u32>,
    /// The log of a failed `relink_to_fetch`, which is not tried again.
    pub relink_log: Option<String>,
    pub reads_height: bool,
    pub has_colours: bool,
    /// A relink keeps these, whatever the application has bound since its own link.
    pub colour_locations: Vec<(String, u32)>,
    /// The value of `STATE_UNIFORM`.
    state: [i32; 4],
    pub subroutines: Selections,
    pub interface: Interface,
    /// The initial values that could not be set after the link.
    pub pending_values: Vec<InitialValue>,
}

impl Program {
    /// Only a fetching program has these uniforms, and tools such as webgl-lint complain about a missing one.
    pub fn locate_fetch_uniforms(&self, gl: &Host, object: &WebGlProgram) {
        self.texture_location().set(gl.uniform_location(object, TEXTURE_UNIFORM));
        self.draw_location().set(gl.uniform_location(object, DRAW_UNIFORM));
    }
}

impl Executable {
    /// `None` for a program that the browser can draw with, and answer for, by itself.
    pub fn new(gl: &Host, object: &WebGlProgram, translated: TranslatedProgram) -> Option<(Program, Self)> {
        let TranslatedProgram { geometry, fetches, attributes, reads_height, has_colours, interface, .. } = translated;
        let (subroutines, pending_values) = (Selections::new(translated.subroutines), translated.initial_values);
        let (locations, fetch_unit, relink_log, state) = Default::default();
        let mut executable = Self {
            geometry,
            fetches,
            attributes,
            locations,
            fetch_unit,
            relink_log,
            reads_height,
            has_colours,
            colour_locations: translated.colour_locations,
            state,
            subroutines,
            interface,
            pending_values,
        };
        let Self { subroutines, interface, pending_values, .. } = &executable;
        if !executable.changes_draws() && subroutines.is_empty() && interface.is_empty() && pending_values.is_empty() {
            return None;
        }
        let program = Program::blank();
        if fetches {
            program.locate_fetch_uniforms(gl, object);
        }
        if translated.reads_state {
            program.state_location().set(gl.uniform_location(object, STATE_UNIFORM));
        }
        program.subroutine_locations().set(Some(subroutines.locate(gl, object)));
        if executable.geometry.is_some() || fetches {
            let locate =
                |each: &Attribute| Some(gl.attribute_location(object, &each.name)).filter(|&at| at != INVALID_INDEX);
            executable.locations = executable.attributes.iter().map(locate).collect();
        }
        Some((program, executable))
    }

    /// Whether the stage must see its draws, or at least the first after each change.
    pub fn changes_draws(&self) -> bool {
        self.geometry.is_some() || self.fetches || self.depends_on_framebuffer()
    }

    pub fn depends_on_framebuffer(&self) -> bool {
        self.reads_height || !self.has_colours
    }

    /// The number of copies, if the geometry shader only copies its primitive.
    pub fn copies(&self) -> Option<u32> {
        if let Method::Copy { copies } = self.geometry.as_ref()?.method { Some(copies) } else { None }
    }

    /// In this method and the next, the program must be current.
    pub fn set_height(&mut self, gl: &Host, program: &Program, height: u32) {
        self.set_state(gl, program, 1, height);
    }

    pub fn set_corners(&mut self, gl: &Host, program: &Program, corners: u32) {
        self.set_state(gl, program, 2, corners);
    }

    fn set_state(&mut self, gl: &Host, program: &Program, component: usize, value: u32) {
        if std::mem::replace(&mut self.state[component], value as i32) != value as i32 {
            gl.uniform4iv(program.state_location().get().as_ref(), &self.state);
        }
    }
}
