//! Tracks the programs that have a translated shader, and translates them for each link.

use std::collections::HashMap;

use js_sys::{Array, JsString};
use web_sys::{WebGlProgram, WebGlShader, WebGlUniformLocation};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue, Translation, record};
use wva_reflection::INVALID_INDEX;
use wva_translate::{
    DRAW_UNIFORM, GeometryShaderInfo, InitialValue, Limits, Method, Options, Sources, TEXTURE_UNIFORM,
    TranslatedProgram, Trees, restore_names, translate,
};

use crate::host::Host;
use crate::initial_state;
use crate::objects::Objects;
use crate::shaders::{GEOMETRY_SHADER, Shader, Shaders, truncate_source};

record! {
    pub struct Program {
        /// The geometry shader is really attached to this program. That way the browser validates `attachShader` and
        /// `detachShader`, and keeps a deleted shader alive.
        pub hidden_program: Option<WebGlProgram>,
        pub geometry_shader: Option<WebGlShader>,
        /// The names that `transformFeedbackVaryings` was given.
        pub captured: Option<Array>,
        /// The vertex, geometry and fragment sources, as of the last link.
        sources: Option<Array>,
        pub texture_location: Option<WebGlUniformLocation>,
        pub draw_location: Option<WebGlUniformLocation>,
    }
}

/// What a draw needs to know of a linked program that has a geometry shader.
pub struct Executable {
    pub geometry: GeometryShaderInfo,
    /// The location of each of `geometry.attributes`, or `None` if the attribute is inactive.
    pub locations: Vec<Option<u32>>,
    /// A texture unit that none of the program's samplers reads.
    pub fetch_unit: Option<u32>,
    /// The log of a failed `relink_to_fetch`, which is not tried again.
    relink_log: Option<String>,
}

pub struct Programs {
    pub shaders: Shaders,
    pub limits: Limits,
    records: WeakTable<Program>,
    /// The id of each program that has an executable.
    with_geometry: WeakTable<f64>,
    executables: HashMap<u32, Executable>,
    /// The translation that the core is linking, between `translate` and `did_link`.
    linking: Option<TranslatedProgram>,
}

fn translate_all(trees: &mut Trees, sources: &Array, options: Options) -> Result<TranslatedProgram, String> {
    let [vertex, geometry, fragment] = [0, 1, 2].map(|at| sources.get(at).dyn_ref().map(truncate_source));
    let (vertex, fragment) = (vertex.unwrap_or_default(), fragment.unwrap_or_default());
    translate(trees, Sources { vertex: &vertex, geometry: geometry.as_deref(), fragment: &fragment }, options)
}

fn to_translation(translated: &TranslatedProgram) -> Translation {
    let translation = Translation::new(&[&translated.vertex, &translated.fragment]);
    match &translated.geometry {
        Some(info @ GeometryShaderInfo { method: Method::Fetch { .. }, .. }) => {
            translation.with_added(&[TEXTURE_UNIFORM, DRAW_UNIFORM], &info.unnamed_ids)
        }
        _ => translation,
    }
}

/// Returns the source of a shader that can be linked. The error is the program's info log.
fn source_of(gl: &Host, shader: Option<&(WebGlShader, Shader)>, stage: &str) -> Result<JsString, String> {
    let (object, shader) = shader.ok_or_else(|| format!("ERROR: the program has no {stage} shader\n"))?;
    let source = shader.source().get().filter(|_| shader.may_be_linked(gl, object));
    source.ok_or_else(|| format!("ERROR: the {stage} shader has not been compiled successfully\n"))
}

/// The sources of the vertex, the geometry and the fragment shader. The second may be undefined.
fn sources_of(gl: &Host, shaders: &[(WebGlShader, Shader)]) -> Result<Array, String> {
    let of_type = |shader_type| shaders.iter().find(|(_, shader)| shader.shader_type().get() == shader_type);
    let middle = shaders.iter().find(|(_, shader)| shader.is_non_webgl_type());
    let middle_name = if of_type(GEOMETRY_SHADER).is_some() { "geometry" } else { "tessellation" };
    Ok(Array::of3(
        &source_of(gl, of_type(Gl::VERTEX_SHADER), "vertex")?.into(),
        &middle.map(|shader| source_of(gl, Some(shader), middle_name)).transpose()?.into(),
        &source_of(gl, of_type(Gl::FRAGMENT_SHADER), "fragment")?.into(),
    ))
}

impl Programs {
    pub fn new(limits: Limits) -> Self {
        Self {
            shaders: Shaders::default(),
            limits,
            records: WeakTable::default(),
            with_geometry: WeakTable::default(),
            executables: HashMap::new(),
            linking: None,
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

    /// Returns the hidden program if `shader` must be attached to it instead of `object`. An invalid program is left to
    /// the browser.
    pub fn hidden_program_for(&self, gl: &Host, object: &WebGlProgram, shader: &WebGlShader) -> Option<WebGlProgram> {
        if !self.shaders.get(shader)?.is_non_webgl_type() || !gl.is_program(object) {
            return None;
        }
        let program = self.record_or_blank(object);
        program.hidden_program().set(program.hidden_program().get().or_else(|| gl.create_program()));
        program.hidden_program().get()
    }

    pub fn did_change_hidden_program(&self, gl: &Host, object: &WebGlProgram) {
        let program = self.record_or_blank(object);
        let attached = program
            .hidden_program()
            .get()
            .and_then(|hidden_program| gl.attached_shaders(&hidden_program)?.iter().next());
        program.geometry_shader().set(attached.map(JsCast::unchecked_into));
    }

    pub fn did_delete(&self, gl: &Host, object: &WebGlProgram) {
        let Some(program) = self.record(object) else { return };
        if let Some(hidden_program) = program.hidden_program().get() {
            gl.delete_program(&hidden_program);
        }
        program.hidden_program().set(None);
        program.geometry_shader().set(None);
    }

    /// Translates the program for `linkProgram`. `None` means that the attached shaders are linked as they are.
    pub fn translate(&mut self, gl: &Host, object: &WebGlProgram) -> Option<Translation> {
        self.linking = None;
        // For a program that is deleted or from another context, this query raises the error that linking would.
        let attached = gl.attached_shaders(object)?;
        let geometry = self.record(object).and_then(|program| program.geometry_shader().get());
        let objects = attached.iter().map(JsCast::unchecked_into).chain(geometry);
        let shaders: Vec<_> = objects.map(|shader| (shader.clone(), self.shaders.get_or_adopt(gl, &shader))).collect();
        if let Some(id) = self.with_geometry.number(object) {
            self.forget(id as u32);
            self.with_geometry.remove(object);
        }
        if !shaders.iter().any(|(_, shader)| shader.is_non_webgl_type() || shader.is_translated().get()) {
            return None;
        }
        Some(match self.translate_shaders(gl, &self.record_or_blank(object), &shaders) {
            Ok(translated) => to_translation(self.linking.insert(translated)),
            Err(log) => Translation::failure(&log),
        })
    }

    fn translate_shaders(
        &mut self,
        gl: &Host,
        program: &Program,
        shaders: &[(WebGlShader, Shader)],
    ) -> Result<TranslatedProgram, String> {
        let names = program.captured().get().unwrap_or_default();
        let captured: Vec<String> = names.iter().filter_map(|name| name.as_string()).collect();
        let sources = sources_of(gl, shaders)?;
        program.sources().set(Some(sources.clone()));
        let options = Options { limits: self.limits, captured: &captured, locations: None };
        let mut translated = translate_all(&mut self.shaders.trees, &sources, options)?;
        if let Some(GeometryShaderInfo { method: Method::Fetch { .. }, .. }) = translated.geometry {
            // Left on unit 0, our sampler would fail `validateProgram` if a sampler of another type used that unit too.
            let components = vec![f64::from(gl.number(Gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS)) - 1.0];
            let (name, setter_infix) = (TEXTURE_UNIFORM.into(), "1i".into());
            translated.initial_values.push(InitialValue { name, setter_infix, components });
        }
        Ok(translated)
    }

    /// Runs after every `linkProgram`, translated or not.
    pub fn did_link(&mut self, gl: &Host, objects: &mut Objects, object: &WebGlProgram) {
        let Some(translated) = self.linking.take().filter(|_| gl.program_flag(object, Gl::LINK_STATUS)) else { return };
        initial_state::apply(gl, object, &translated);
        if let Some(geometry) = translated.geometry {
            self.adopt(gl, objects.id(gl, object), object, geometry);
        }
    }

    fn adopt(&mut self, gl: &Host, id: u32, object: &WebGlProgram, geometry: GeometryShaderInfo) {
        let program = self.record_or_blank(object);
        let location =
            |name: &str| Some(gl.attribute_location(object, name)).filter(|&location| location != INVALID_INDEX);
        let locations = geometry.attributes.iter().map(|attribute| location(&attribute.name)).collect();
        // Only a fetching program has these uniforms, and tools such as webgl-lint complain about a missing one.
        if matches!(geometry.method, Method::Fetch { .. }) {
            program.texture_location().set(gl.uniform_location(object, TEXTURE_UNIFORM));
            program.draw_location().set(gl.uniform_location(object, DRAW_UNIFORM));
        }
        self.executables.insert(id, Executable { geometry, locations, fetch_unit: None, relink_log: None });
        self.with_geometry.set_number(object, id.into());
        gl.signals().set_geometry_programs(self.with_geometry.as_map());
    }

    /// Relinks the current program from `Method::Copy` to `Method::Fetch`. The error is the info log.
    pub fn relink_to_fetch(&mut self, gl: &Host, object: &WebGlProgram) -> Result<(), String> {
        let id = self.with_geometry.number(object).unwrap_or(0.0) as u32;
        let (Some(executable), Some(sources)) =
            (self.executables.get(&id), self.record_or_blank(object).sources().get())
        else {
            return Err(String::new());
        };
        if gl.program_flag(object, Gl::DELETE_STATUS) {
            return Err("it has been deleted".to_owned());
        }
        if let Some(log) = &executable.relink_log {
            return Err(log.clone());
        }
        let options = Options { limits: self.limits, captured: &[], locations: Some(&executable.locations) };
        let translated = translate_all(&mut self.shaders.trees, &sources, options)?;
        if let Some(log) = gl.relink_program(object, &to_translation(&translated)) {
            let log = restore_names(&log);
            self.executables.entry(id).and_modify(|executable| executable.relink_log = Some(log.clone()));
            return Err(log);
        }
        if let Some(geometry) = translated.geometry {
            self.adopt(gl, id, object, geometry);
        }
        Ok(())
    }
}
