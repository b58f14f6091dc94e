//! What is known of each shader and program.
//!
//! The records are plain JavaScript objects in weak maps. They go when their object goes, deleted or not, and
//! take no wasm memory. An optional field that was never set reads as `None`.

use js_sys::{JsString, Map, Object, WeakMap};
use wasm_bindgen::prelude::*;
use web_sys::WebGlUniformLocation;

use crate::form::{Facts, Form};
use crate::glsl::{Recipe, Stage};
use crate::web::Gl;
use crate::web::set_up;

#[wasm_bindgen]
extern "C" {
    /// A shader's source as of one `compileShader`. A program keeps those that it was linked from.
    #[derive(Clone, PartialEq)]
    pub type Unit;

    #[wasm_bindgen(method, getter)]
    pub fn source(this: &Unit) -> JsString;
    #[wasm_bindgen(method, setter)]
    fn set_source(this: &Unit, source: &JsString);
    #[wasm_bindgen(method, getter = facts)]
    fn fact_bits(this: &Unit) -> u16;
    #[wasm_bindgen(method, setter = facts)]
    fn set_fact_bits(this: &Unit, bits: u16);

    pub type ShaderRecord;

    #[wasm_bindgen(method, getter = type)]
    fn shader_type(this: &ShaderRecord) -> u32;
    #[wasm_bindgen(method, setter = type)]
    fn set_shader_type(this: &ShaderRecord, shader_type: u32);
    /// `None` until the shader is compiled through the hooks.
    #[wasm_bindgen(method, getter)]
    pub fn unit(this: &ShaderRecord) -> Option<Unit>;
    #[wasm_bindgen(method, setter)]
    pub fn set_unit(this: &ShaderRecord, unit: &Unit);
    /// The recipe with which the browser last compiled the unit.
    #[wasm_bindgen(method, getter = recipe)]
    pub fn recipe_key(this: &ShaderRecord) -> u32;
    #[wasm_bindgen(method, setter = recipe)]
    pub fn set_recipe_key(this: &ShaderRecord, key: u32);

    /// A program as of one `linkProgram`.
    #[derive(Clone, PartialEq)]
    pub type ProgramRecord;

    #[wasm_bindgen(method, getter)]
    pub fn vertex(this: &ProgramRecord) -> Option<Unit>;
    #[wasm_bindgen(method, setter)]
    pub fn set_vertex(this: &ProgramRecord, unit: Option<&Unit>);
    #[wasm_bindgen(method, getter)]
    pub fn fragment(this: &ProgramRecord) -> Option<Unit>;
    #[wasm_bindgen(method, setter)]
    pub fn set_fragment(this: &ProgramRecord, unit: Option<&Unit>);
    #[wasm_bindgen(method, getter = form)]
    fn form_number(this: &ProgramRecord) -> u16;
    #[wasm_bindgen(method, setter = form)]
    fn set_form_number(this: &ProgramRecord, number: u16);
    #[wasm_bindgen(method, getter = link)]
    fn link_number(this: &ProgramRecord) -> u8;
    #[wasm_bindgen(method, setter = link)]
    fn set_link_number(this: &ProgramRecord, number: u8);
    #[wasm_bindgen(method, getter = deleted)]
    pub fn is_deleted(this: &ProgramRecord) -> bool;
    #[wasm_bindgen(method, setter = deleted)]
    pub fn set_is_deleted(this: &ProgramRecord, deleted: bool);
    #[wasm_bindgen(method, getter = warned)]
    pub fn has_warned(this: &ProgramRecord) -> bool;
    #[wasm_bindgen(method, setter = warned)]
    pub fn set_has_warned(this: &ProgramRecord, warned: bool);
    /// `None` until a draw has needed to know.
    #[wasm_bindgen(method, getter = readsDepthRange)]
    pub fn reads_real_depth_range(this: &ProgramRecord) -> Option<bool>;
    #[wasm_bindgen(method, setter = readsDepthRange)]
    pub fn set_reads_real_depth_range(this: &ProgramRecord, reads: bool);
    /// How many transform feedback objects are active with it, paused or not.
    #[wasm_bindgen(method, getter = feedbackCount)]
    pub fn feedback_count(this: &ProgramRecord) -> i32;
    #[wasm_bindgen(method, setter = feedbackCount)]
    pub fn set_feedback_count(this: &ProgramRecord, count: i32);
    /// See `draw::readiness`.
    #[wasm_bindgen(method, setter = setUp)]
    pub fn set_set_up(this: &ProgramRecord, set_up: f64);
    /// Whether its form is a leaner one for the sake of its heavy draws. See `relink`.
    #[wasm_bindgen(method, getter = standsIn)]
    pub fn stands_in_for_table(this: &ProgramRecord) -> bool;
    #[wasm_bindgen(method, setter = standsIn)]
    pub fn set_stands_in_for_table(this: &ProgramRecord, stands_in: bool);
    /// The uniform locations that the application holds, by name. `None` where the program must not be relinked.
    #[wasm_bindgen(method, getter = handedOut)]
    pub fn handed_out(this: &ProgramRecord) -> Option<Map>;
    #[wasm_bindgen(method, setter = handedOut)]
    pub fn set_handed_out(this: &ProgramRecord, locations: Option<Map>);

    #[wasm_bindgen(method, getter = views)]
    pub fn views_location(this: &ProgramRecord) -> Option<WebGlUniformLocation>;
    #[wasm_bindgen(method, setter = views)]
    pub fn set_views_location(this: &ProgramRecord, location: Option<WebGlUniformLocation>);
    /// The plan cache's stamp for the uniform's value. NaN until it is first set.
    #[wasm_bindgen(method, getter = stamp)]
    pub fn views_stamp(this: &ProgramRecord) -> f64;
    #[wasm_bindgen(method, setter = stamp)]
    pub fn set_views_stamp(this: &ProgramRecord, stamp: f64);
    #[wasm_bindgen(method, getter = depth)]
    pub fn depth_location(this: &ProgramRecord) -> Option<WebGlUniformLocation>;
    #[wasm_bindgen(method, setter = depth)]
    pub fn set_depth_location(this: &ProgramRecord, location: Option<WebGlUniformLocation>);
    /// The state's revision when the uniform was set.
    #[wasm_bindgen(method, getter = revision)]
    pub fn depth_revision(this: &ProgramRecord) -> f64;
    #[wasm_bindgen(method, setter = revision)]
    pub fn set_depth_revision(this: &ProgramRecord, revision: f64);
    /// The browser's indices of the injected uniforms, once they have been asked for.
    #[wasm_bindgen(method, getter = hiddenUniforms)]
    pub fn hidden_uniforms(this: &ProgramRecord) -> Option<js_sys::Array>;
    #[wasm_bindgen(method, setter = hiddenUniforms)]
    pub fn set_hidden_uniforms(this: &ProgramRecord, indices: Option<&js_sys::Array>);
    /// The same for `gl_InstanceID` among the attributes.
    #[wasm_bindgen(method, getter = hiddenAttribute)]
    pub fn hidden_attribute(this: &ProgramRecord) -> Option<u32>;
    #[wasm_bindgen(method, setter = hiddenAttribute)]
    pub fn set_hidden_attribute(this: &ProgramRecord, index: Option<u32>);
}

#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    /// Not asked yet: asking would wait for the compiler, which the application may not want.
    Pending,
    Linked,
    Failed,
    /// The application's code links, but not together with ours.
    NoRoom,
    /// The vertex shader writes both the index and the mask.
    WritesBoth,
}

pub fn find<T: JsCast>(records: &WeakMap, object: &JsValue) -> Option<T> {
    let record = records.get(object.unchecked_ref());
    (!record.is_undefined()).then(|| record.unchecked_into())
}

/// Gives `object` a blank record, in place of any other.
pub fn create<T: JsCast>(records: &WeakMap, object: &JsValue) -> T {
    let record = Object::new();
    records.set(object.unchecked_ref(), &record);
    record.unchecked_into()
}

impl Unit {
    pub fn new(source: &JsString, facts: Facts) -> Self {
        let unit: Self = Object::new().unchecked_into();
        unit.set_source(source);
        unit.set_fact_bits(facts.bits());
        unit
    }

    pub fn facts(&self) -> Facts {
        Facts::from_bits_retain(self.fact_bits())
    }
}

impl ShaderRecord {
    pub fn create(records: &WeakMap, shader: &JsValue, shader_type: u32) -> Self {
        let record: Self = create(records, shader);
        record.set_shader_type(shader_type);
        record.set_recipe_key(Recipe::AS_WRITTEN.key());
        record
    }

    pub fn stage(&self) -> Stage {
        if self.shader_type() == Gl::VERTEX_SHADER { Stage::Vertex } else { Stage::Fragment }
    }
}

impl ProgramRecord {
    pub fn create(records: &WeakMap, program: &JsValue, link: Link) -> Self {
        let record: Self = create(records, program);
        record.set_link(link);
        record.set_form(Form::AS_WRITTEN);
        record.set_is_deleted(false);
        record.set_has_warned(false);
        record.set_feedback_count(0);
        record
    }

    pub fn unit(&self, stage: Stage) -> Option<Unit> {
        if stage == Stage::Vertex { self.vertex() } else { self.fragment() }
    }

    pub fn form(&self) -> Form {
        Form::from_number(self.form_number())
    }

    /// Forgets all that held for the previous link.
    pub fn set_form(&self, form: Form) {
        self.set_form_number(form.to_number());
        self.set_set_up(set_up::NONE);
        self.set_stands_in_for_table(false);
        self.set_views_location(None);
        self.set_views_stamp(f64::NAN);
        self.set_depth_location(None);
        self.set_depth_revision(0.0);
        self.set_hidden_uniforms(None);
        self.set_hidden_attribute(None);
    }

    pub fn link(&self) -> Link {
        [Link::Pending, Link::Linked, Link::Failed, Link::NoRoom, Link::WritesBoth][usize::from(self.link_number() % 5)]
    }

    pub fn set_link(&self, link: Link) {
        self.set_link_number(link as u8);
    }

    pub fn is_linked(&self) -> bool {
        self.link() == Link::Linked
    }

    pub fn has_added_code(&self) -> bool {
        self.is_linked() && self.form() != Form::AS_WRITTEN
    }
}
