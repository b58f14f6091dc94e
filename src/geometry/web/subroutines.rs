//! Keeps which subroutine each subroutine uniform selects.

use js_sys::Array;
use web_sys::WebGlProgram;
use wva_boundary::{Gl, JsCast, JsValue};
use wva_translate::{InitialValue, Stage, Subroutines, subroutines_uniform};

use crate::draw_call::{GlError, refuse};
use crate::host::Host;

struct Selection {
    declared: Subroutines,
    /// A subroutine's index for each location. Zeros fill them up to whole vectors.
    indices: Vec<i32>,
    defaults: Vec<i32>,
}

/// In the order of `Stage`.
pub struct Selections([Selection; 3]);

/// Each uniform starts with the first subroutine of its type, as on Mesa.
fn defaults(declared: &Subroutines) -> Vec<i32> {
    let mut indices = vec![0; declared.location_count().next_multiple_of(4) as usize];
    for uniform in &declared.uniforms {
        uniform.locations().for_each(|location| indices[location as usize] = uniform.compatible[0] as i32);
    }
    indices
}

pub fn initial_values(stages: &[Subroutines; 3]) -> impl Iterator<Item = InitialValue> {
    Stage::ALL.into_iter().zip(stages).filter(|(_, declared)| !declared.uniforms.is_empty()).map(|(stage, declared)| {
        let components = defaults(declared).into_iter().map(f64::from).collect();
        InitialValue { name: subroutines_uniform(stage), setter_infix: "4i".into(), components }
    })
}

impl Selection {
    /// `locations` is `Program::subroutine_locations`.
    fn upload(&self, gl: &Host, locations: &Array, stage: Stage) {
        gl.uniform4iv(Some(locations.get(stage as u32).unchecked_ref()), &self.indices);
    }
}

impl Selections {
    pub fn new(stages: [Subroutines; 3]) -> Self {
        Self(stages.map(|declared| Selection { indices: defaults(&declared), defaults: defaults(&declared), declared }))
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|stage| stage.declared.functions.is_empty())
    }

    pub fn declared(&self, stage: Stage) -> &Subroutines {
        &self.0[stage as usize].declared
    }

    pub fn locate(&self, gl: &Host, program: &WebGlProgram) -> Array {
        let locate = |stage: Stage| match self.declared(stage).uniforms.is_empty() {
            true => JsValue::NULL,
            false => gl.uniform_location(program, &subroutines_uniform(stage)).map_or(JsValue::NULL, JsValue::from),
        };
        Stage::ALL.into_iter().map(locate).collect()
    }

    pub fn selected(&self, stage: Stage, location: u32) -> Option<u32> {
        let Selection { declared, indices, .. } = &self.0[stage as usize];
        (location < declared.location_count()).then(|| indices[location as usize] as u32)
    }

    /// There must be one index for each location. In this method and the next, the program must be current.
    pub fn select(&mut self, gl: &Host, locations: &Array, stage: Stage, indices: &[f64]) -> Result<(), GlError> {
        let selection = &mut self.0[stage as usize];
        let used =
            || selection.declared.uniforms.iter().flat_map(|each| each.locations().map(move |at| (each, at as usize)));
        // This is the conversion that WebGL's bindings apply.
        let index_at = |location: usize| indices[location] as i64 as u32;
        if let Some((uniform, location)) = used().find(|&(uniform, at)| !uniform.compatible.contains(&index_at(at))) {
            let (index, name) = (index_at(location), &uniform.name);
            return match selection.declared.functions.iter().find(|function| function.index == index) {
                Some(function) => {
                    refuse(Gl::INVALID_OPERATION, &format!("{} is not of the type of {name}", function.name))
                }
                None => refuse(Gl::INVALID_VALUE, &format!("{index}, for {name}, is the index of no subroutine")),
            };
        }
        if used().any(|(_, at)| selection.indices[at] != index_at(at) as i32) {
            used().for_each(|(_, at)| selection.indices[at] = index_at(at) as i32);
            selection.upload(gl, locations, stage);
        }
        Ok(())
    }

    pub fn reset(&mut self, gl: &Host, locations: impl Fn() -> Array) {
        for (selection, stage) in self.0.iter_mut().zip(Stage::ALL).filter(|(each, _)| each.indices != each.defaults) {
            selection.indices.clone_from(&selection.defaults);
            selection.upload(gl, &locations(), stage);
        }
    }
}
