//! What is known of each program that was linked from a translation, and what the application may know of it.

use std::collections::HashMap;

use js_sys::{Array, JsString, Map, Object};
use web_sys::{WebGlProgram, WebGlShader, WebGlUniformLocation};
use wva_boundary::record::WeakTable;
use wva_boundary::{Forwarding, Gl, JsCast, JsValue, record};
use wva_programs::SavedState;
use wva_reflection::{HiddenIndices, INVALID_INDEX};
use wva_translate::{
    DRAW_UNIFORM, GeometryStage, InitialValue, Limits, Method, Options, Sources, Translation, Trees, WORDS_UNIFORM,
    translate,
};

use crate::host::Host;
use crate::linking::{self, Attached, attached_to, compiled_source};
use crate::objects::Objects;
use crate::shaders::{GEOMETRY_SHADER, Shaders, bounded};

record! {
    pub struct Program {
        /// A program of our own, to which the geometry shader is really attached. So the browser keeps its books.
        pub holder: Option<WebGlProgram>,
        /// WebKit collects the object of a shader that only its program holds.
        pub held: Option<WebGlShader>,
        /// The names for transform feedback.
        pub captured: Option<Array>,
        /// Stands in for the browser's.
        pub log: Option<JsString>,
        /// Of the three stages, as linked.
        sources: Option<Array>,
        /// By the uniform's name, while the program may yet be linked again.
        forwardings: Option<Map>,
        pub words_location: Option<WebGlUniformLocation>,
        pub draw_location: Option<WebGlUniformLocation>,
    }
}

/// A linked program's geometry stage.
pub struct Executable {
    pub stage: GeometryStage,
    /// Of each of the stage's `attributes`. `None` for one that is not active.
    pub locations: Vec<Option<u32>>,
    /// A texture unit that none of the program's samplers reads.
    pub free_unit: Option<u32>,
}

pub struct Programs {
    pub shaders: Shaders,
    pub limits: Limits,
    records: WeakTable<Program>,
    /// The id of each program that has an executable.
    with_geometry: WeakTable<f64>,
    executables: HashMap<u32, Executable>,
    forwardings: WeakTable<JsValue>,
}

fn translate_all(trees: &mut Trees, sources: &Array, options: Options) -> Result<Translation, String> {
    let [vertex, geometry, fragment] = [0, 1, 2].map(|at| sources.get(at).dyn_ref().map(bounded));
    let (vertex, fragment) = (vertex.unwrap_or_default(), fragment.unwrap_or_default());
    translate(trees, Sources { vertex: &vertex, geometry: geometry.as_deref(), fragment: &fragment }, options)
}

impl Programs {
    pub fn new(limits: Limits) -> Self {
        Self {
            shaders: Shaders::default(),
            limits,
            records: WeakTable::default(),
            with_geometry: WeakTable::default(),
            executables: HashMap::new(),
            forwardings: WeakTable::default(),
        }
    }

    pub fn record(&self, object: &JsValue) -> Option<Program> {
        self.records.get(object)
    }

    pub fn record_or_blank(&self, object: &WebGlProgram) -> Program {
        self.record(object).unwrap_or_else(|| {
            let program = Program::blank();
            self.records.insert(object, program.clone());
            program
        })
    }

    pub fn executable(&mut self, object: &JsValue) -> Option<&mut Executable> {
        self.executables.get_mut(&(self.with_geometry.number(object)? as u32))
    }

    pub fn forget(&mut self, id: u32) {
        self.executables.remove(&id);
    }

    /// Where a call about `shader` must go in place of `object`. A bad program is left to the browser.
    pub fn holder_for(&self, gl: &Host, object: &WebGlProgram, shader: &WebGlShader) -> Option<WebGlProgram> {
        if !self.shaders.get(shader)?.is_foreign() || !gl.is_program(object) {
            return None;
        }
        let program = self.record_or_blank(object);
        program.holder().set(program.holder().get().or_else(|| gl.create_program()));
        program.holder().get()
    }

    pub fn did_change_holder(&self, gl: &Host, object: &WebGlProgram) {
        let program = self.record_or_blank(object);
        let held = program.holder().get().and_then(|holder| gl.attached_shaders(&holder)?.iter().next());
        program.held().set(held.map(JsCast::unchecked_into));
    }

    pub fn did_delete(&self, gl: &Host, object: &WebGlProgram) {
        let Some(program) = self.record(object) else { return };
        if let Some(holder) = program.holder().get() {
            gl.delete_program(&holder);
        }
        program.holder().set(None);
        program.held().set(None);
    }

    /// False leaves the call to the browser.
    pub fn link(&mut self, gl: &Host, objects: &mut Objects, object: &WebGlProgram) -> bool {
        let Some(attached) = attached_to(gl, &self.shaders, object) else { return true };
        let is_translated = attached.iter().flatten().any(|(_, shader)| shader.translation().get().is_some());
        if !is_translated && self.record(object).is_none() {
            return false;
        }
        let program = self.record_or_blank(object);
        if let Some(id) = objects.known_id(object) {
            self.forget(id);
        }
        self.with_geometry.remove(object);
        program.log().set(None);
        program.forwardings().set(None);
        if !is_translated && program.held().get().is_none() {
            return false;
        }
        match self.link_translation(gl, object, &program, &attached) {
            Ok(Some(stage)) => self.adopt(gl, objects.id(gl, object), object, stage),
            Ok(None) => {}
            Err(log) => program.log().set(Some(log.into())),
        }
        true
    }

    fn sources_of(&self, gl: &Host, program: &Program, attached: &Attached) -> Result<Array, String> {
        let geometry = program.held().get().and_then(|object| Some((object.clone(), self.shaders.get(&object)?)));
        let is_geometry = geometry.iter().all(|(_, shader)| shader.shader_type().get() == GEOMETRY_SHADER);
        let middle = |shader| compiled_source(gl, Some(shader), if is_geometry { "geometry" } else { "tessellation" });
        Ok(Array::of3(
            &compiled_source(gl, attached[0].as_ref(), "vertex")?.into(),
            &geometry.as_ref().map(middle).transpose()?.into(),
            &compiled_source(gl, attached[1].as_ref(), "fragment")?.into(),
        ))
    }

    fn link_translation(
        &mut self,
        gl: &Host,
        object: &WebGlProgram,
        program: &Program,
        attached: &Attached,
    ) -> Result<Option<GeometryStage>, String> {
        let names = program.captured().get().unwrap_or_default();
        let captured: Vec<String> = names.iter().filter_map(|name| name.as_string()).collect();
        let translation = self.sources_of(gl, program, attached).and_then(|sources| {
            program.sources().set(Some(sources.clone()));
            translate_all(
                &mut self.shaders.trees,
                &sources,
                Options { limits: self.limits, captured: &captured, locations: None },
            )
        });
        let mut translation = translation.inspect_err(|_| linking::fail(gl, object, attached))?;
        if let Some(GeometryStage { method: Method::Fetch { .. }, .. }) = translation.geometry {
            // On unit 0, our sampler would make `validateProgram` fail beside one of another type.
            let components = vec![f64::from(gl.number(Gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS)) - 1.0];
            translation.initial_values.push(InitialValue {
                name: WORDS_UNIFORM.into(),
                setter_infix: "1i".into(),
                components,
            });
        }
        linking::link(gl, object, attached, &translation)?;
        linking::initialize(gl, object, &translation);
        Ok(translation.geometry)
    }

    fn adopt(&mut self, gl: &Host, id: u32, object: &WebGlProgram, stage: GeometryStage) {
        let program = self.record_or_blank(object);
        let location =
            |name: &str| Some(gl.attribute_location(object, name)).filter(|&location| location != INVALID_INDEX);
        let locations = stage.attributes.iter().map(|attribute| location(&attribute.name)).collect();
        program.forwardings().set(matches!(stage.method, Method::Copy { copies: 2.. }).then(Map::new));
        // A tool such as webgl-lint complains of a uniform that is not there.
        if matches!(stage.method, Method::Fetch { .. }) {
            program.words_location().set(gl.uniform_location(object, WORDS_UNIFORM));
            program.draw_location().set(gl.uniform_location(object, DRAW_UNIFORM));
        }
        self.executables.insert(id, Executable { stage, locations, free_unit: None });
        self.with_geometry.set_number(object, id.into());
        gl.signals().set_geometry_programs(self.with_geometry.as_map());
    }

    /// Links the current program, which copies, as one that fetches. The application's uniform locations are forwarded.
    pub fn relink_to_fetch(&mut self, gl: &Host, object: &WebGlProgram) -> Result<(), String> {
        let (program, id) = (self.record_or_blank(object), self.with_geometry.number(object).unwrap_or(0.0) as u32);
        let (Some(executable), Some(sources), Some(forwardings)) =
            (self.executables.get(&id), program.sources().get(), program.forwardings().get())
        else {
            return Err(String::new());
        };
        if gl.program_flag(object, Gl::DELETE_STATUS) {
            return Err("it has been deleted".to_owned());
        }
        let attached = attached_to(gl, &self.shaders, object).unwrap_or_default();
        let options = Options { limits: self.limits, captured: &[], locations: Some(&executable.locations) };
        let (saved, mut translation) =
            (SavedState::read(gl, object), translate_all(&mut self.shaders.trees, &sources, options)?);
        let outcome = linking::link(gl, object, &attached, &translation);
        if outcome.is_err() {
            translation = translate_all(&mut self.shaders.trees, &sources, Options { locations: None, ..options })?;
            linking::link(gl, object, &attached, &translation)?;
        }
        saved.write(gl, object);
        for entry in Array::from(&forwardings).iter().map(JsCast::unchecked_into::<Array>) {
            let location = gl.uniform_location(object, &entry.get(0).as_string().unwrap_or_default());
            entry.get(1).unchecked_into::<Forwarding>().set_to(location);
        }
        gl.signals().set_forwardings(self.forwardings.as_map());
        if let Some(stage) = translation.geometry {
            self.adopt(gl, id, object, stage);
        }
        program.forwardings().set(None);
        outcome
    }

    /// Says whether the application may have the location, which it may not of an added uniform.
    pub fn hand_out_location(&mut self, object: &WebGlProgram, name: &JsString, location: &JsValue) -> bool {
        // The core hides its own, but not from a wrapper below it. The next link may lack them, so none is forwarded.
        if name.starts_with("_wva_", 0) {
            return true;
        }
        if let Some(forwardings) = self.record(object).and_then(|program| program.forwardings().get()) {
            if !forwardings.has(name) {
                forwardings.set(name, &Object::new());
            }
            self.forwardings.insert(location, forwardings.get(name));
        }
        self.executable(object).is_none() || !name.starts_with("_wva", 0)
    }

    /// `list` is `ACTIVE_UNIFORMS` or `ACTIVE_ATTRIBUTES`.
    pub fn hidden_indices(&mut self, gl: &Host, object: &WebGlProgram, list: u32) -> HiddenIndices {
        let fetches = |executable: &&mut Executable| matches!(executable.stage.method, Method::Fetch { .. });
        let Some(executable) = self.executable(object).filter(fetches).filter(|_| gl.is_program(object)) else {
            return HiddenIndices::NONE;
        };
        if list == Gl::ACTIVE_UNIFORMS {
            let names = Array::of2(&WORDS_UNIFORM.into(), &DRAW_UNIFORM.into());
            let indices = gl.uniform_indices(object, &names).unwrap_or_default();
            return HiddenIndices::new(
                [0, 1].map(|at| indices.get(at).as_f64().map_or(INVALID_INDEX, |index| index as u32)),
            );
        }
        // Some browsers list these built-ins.
        let index_of = |name: &str| {
            let is_named = |&index: &u32| gl.active_attribute(object, index).is_some_and(|info| info.name() == name);
            (0..gl.program_number(object, Gl::ACTIVE_ATTRIBUTES)).find(is_named).unwrap_or(INVALID_INDEX)
        };
        let hidden = |at: usize| {
            if executable.stage.names_ids[at] { INVALID_INDEX } else { index_of(["gl_VertexID", "gl_InstanceID"][at]) }
        };
        HiddenIndices::new([hidden(0), hidden(1)])
    }
}
