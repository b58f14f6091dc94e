//! Translates programs for each link, and keeps the executables that come of it.

use std::collections::HashMap;

use js_sys::Array;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue, Translation};
use wva_translate::{
    Limits, Options, Sources, Stage, TranslatedProgram, Trees, UniformLocation, moves_colours, restore_names, translate,
};

use crate::attachments::Attachments;
use crate::executable::{Executable, Program};
use crate::host::Host;
use crate::initial_state;
use crate::link_inputs::LinkInputs;
use crate::objects::Objects;
use crate::shaders::{Shader, Shaders, stage_of, truncate_source};

pub struct Programs {
    pub shaders: Shaders,
    pub attachments: Attachments,
    pub limits: Limits,
    inputs: WeakTable<LinkInputs>,
    /// The programs that have an executable.
    records: WeakTable<Program>,
    executables: HashMap<u32, Executable>,
    /// For each program whose last link has any, the array of `[name, location, size]`.
    pub uniform_locations: WeakTable<Array>,
    /// The translation that the core is linking and its sources, between `translate` and `did_link`.
    linking: Option<(TranslatedProgram, Array)>,
}

fn translate_all(trees: &mut Trees, sources: &Array, options: Options) -> Result<TranslatedProgram, String> {
    let copy = |stage: Stage| {
        sources
            .get(stage as u32)
            .unchecked_into::<Array>()
            .iter()
            .map(|each| truncate_source(each.unchecked_ref()))
            .collect()
    };
    let texts: [Vec<String>; 3] = Stage::ALL.map(copy);
    let [vertex, geometry, fragment] =
        &texts.each_ref().map(|texts| texts.iter().map(String::as_str).collect::<Vec<_>>());
    translate(trees, Sources { vertex, geometry, fragment }, options)
}

fn to_translation(translated: &TranslatedProgram) -> Translation {
    Translation::new(&[&translated.vertex, &translated.fragment])
        .with_added(&translated.added_uniforms, &translated.added_attributes)
}

fn to_entry(uniform: &UniformLocation) -> Array {
    Array::of3(&uniform.name.as_str().into(), &uniform.location.into(), &uniform.size.into())
}

/// For each stage, the array of its sources. The error is the program's info log.
fn sources_of(gl: &Host, shaders: &[(WebGlShader, Shader)]) -> Result<Array, String> {
    let sources = Stage::ALL.map(|_| Array::new());
    for (object, shader) in shaders {
        match (stage_of(shader.shader_type().get()), shader.source().get()) {
            (Some(stage), Some(source)) if shader.may_be_linked(gl, object) => sources[stage as usize].push(&source),
            (stage, _) => {
                let stage = stage.map_or("tessellation", Stage::name);
                return Err(format!("ERROR: the {stage} shader has not been compiled successfully\n"));
            }
        };
    }
    if sources[Stage::Vertex as usize].length() == 0 {
        return Err("ERROR: the program has no vertex shader\n".to_owned());
    }
    Ok(sources.iter().collect())
}

impl Programs {
    pub fn new(limits: Limits) -> Self {
        let (shaders, attachments, inputs, records, executables, uniform_locations, linking) = Default::default();
        Self { shaders, attachments, limits, inputs, records, executables, uniform_locations, linking }
    }

    pub fn inputs(&self, object: &WebGlProgram) -> LinkInputs {
        let inputs = self.inputs.get(object).unwrap_or_default();
        self.inputs.insert(object, inputs.clone());
        inputs
    }

    pub fn linked(&mut self, object: &JsValue) -> Option<(Program, &mut Executable)> {
        let program = self.records.get(object)?;
        let executable = self.executables.get_mut(&program.id().get())?;
        Some((program, executable))
    }

    pub fn executable(&mut self, object: &JsValue) -> Option<&mut Executable> {
        Some(self.linked(object)?.1)
    }

    pub fn forget(&mut self, id: u32) {
        self.executables.remove(&id);
    }

    /// Translates the program for `linkProgram`. `None` means that the attached shaders are linked as they are.
    pub fn translate(&mut self, gl: &Host, object: &WebGlProgram) -> Option<Translation> {
        self.linking = None;
        // For a program that is deleted or from another context, this query raises the error that linking would.
        let objects = gl.attached_shaders(object)?.concat(&self.attachments.hidden_shaders(object));
        let adopt = |shader: WebGlShader| (shader.clone(), self.shaders.get_or_adopt(gl, &shader));
        let shaders: Vec<_> = objects.iter().map(JsCast::unchecked_into).map(adopt).collect();
        let is_ours = |(shader, record): &(WebGlShader, Shader)| {
            record.is_translated().get() || self.attachments.holder_of(object, shader).is_some()
        };
        let inputs = self.inputs.get(object).unwrap_or_default();
        let is_translated = shaders.iter().any(is_ours) || self.moves_colours(&inputs, &shaders);
        let translation = is_translated.then(|| match self.translate_shaders(gl, &inputs, &shaders) {
            Ok(linking) => to_translation(&self.linking.insert(linking).0),
            Err(log) => Translation::failure(&log),
        });
        inputs.send_captured(gl, object, self.linking.as_ref().map_or(&[], |linking| &linking.0.interface.captures));
        translation
    }

    /// WebGL cannot bind an output, so only a translation can move one.
    fn moves_colours(&mut self, inputs: &LinkInputs, shaders: &[(WebGlShader, Shader)]) -> bool {
        let bound = inputs.colour_locations();
        let fragment = shaders.iter().find(|(_, shader)| shader.shader_type().get() == Gl::FRAGMENT_SHADER);
        let source = fragment.filter(|_| !bound.is_empty()).and_then(|(_, shader)| shader.source().get());
        source.is_some_and(|text| moves_colours(&mut self.shaders.trees, &truncate_source(&text), &bound, self.limits))
    }

    fn translate_shaders(
        &mut self,
        gl: &Host,
        inputs: &LinkInputs,
        shaders: &[(WebGlShader, Shader)],
    ) -> Result<(TranslatedProgram, Array), String> {
        let options = Options {
            captured: &inputs.captured_names(),
            captures_separately: inputs.captures_separately(),
            bound: &inputs.bound_locations(),
            bound_colours: &inputs.colour_locations(),
            ..Options::new(self.limits)
        };
        let sources = sources_of(gl, shaders)?;
        Ok((translate_all(&mut self.shaders.trees, &sources, options)?, sources))
    }

    /// Runs after every `linkProgram` that was not refused, translated or not.
    pub fn did_link(&mut self, gl: &Host, objects: &mut Objects, object: &WebGlProgram) {
        if let Some(earlier) = self.records.get(object) {
            self.forget(earlier.id().get());
            self.records.remove(object);
        }
        match self.linking.as_ref().map(|(translated, _)| &translated.uniform_locations[..]) {
            None | Some([]) => self.uniform_locations.remove(object),
            Some(locations) => self.uniform_locations.insert(object, locations.iter().map(to_entry).collect()),
        }
        let linked = self.linking.take().filter(|_| gl.program_flag(object, Gl::LINK_STATUS));
        let Some((mut translated, sources)) = linked else { return };
        translated.initial_values = initial_state::apply(gl, object, &mut translated, self.limits);
        if let Some((program, executable)) = Executable::new(gl, object, translated) {
            program.sources().set(Some(sources));
            program.id().set(objects.id(gl, object));
            self.executables.insert(program.id().get(), executable);
            self.records.insert(object, program);
            gl.signals().set_programs(self.records.as_map());
        }
    }

    /// Relinks the current program from `Method::Copy` to `Method::Fetch`. The error is the info log.
    pub fn relink_to_fetch(&mut self, gl: &Host, object: &WebGlProgram) -> Result<(), String> {
        let program = self.records.get(object).ok_or_else(String::new)?;
        let executable = self.executables.get_mut(&program.id().get()).ok_or_else(String::new)?;
        if gl.program_flag(object, Gl::DELETE_STATUS) {
            return Err("it has been deleted".to_owned());
        }
        if let Some(log) = &executable.relink_log {
            return Err(log.clone());
        }
        let options = Options {
            locations: Some(&executable.locations),
            bound_colours: &executable.colour_locations,
            ..Options::new(self.limits)
        };
        let translated = translate_all(&mut self.shaders.trees, &program.sources().get().unwrap_or_default(), options)?;
        if let Some(log) = gl.relink_program(object, &to_translation(&translated)) {
            return Err(executable.relink_log.insert(restore_names(&log)).clone());
        }
        (executable.geometry, executable.fetches) = (translated.geometry, translated.fetches);
        program.locate_fetch_uniforms(gl, object);
        Ok(())
    }
}
