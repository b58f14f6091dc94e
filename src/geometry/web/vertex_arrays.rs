//! Tracks the vertex arrays that fetching draws have used, and manages the hidden one that is bound for the real draw.

use std::collections::{BTreeMap, HashMap};

use js_sys::Object;
use wva_boundary::{Gl, JsCast, JsValue};
use wva_fetch::{Array, MAX_INSTANCES};

use crate::buffer_texture::with_buffer;
use crate::host::Host;
use crate::objects::{HiddenObjects, Objects, get_or_create};

const ARRAYS: (u32, u32) = (Gl::ARRAY_BUFFER, Gl::ARRAY_BUFFER_BINDING);

/// One location of a vertex array.
pub struct Attribute {
    pub array: Array,
    /// The id of the array's buffer, if a draw has asked for it since the pointer was set.
    pub buffer_id: Option<u32>,
}

#[derive(Default)]
pub struct VertexArrays {
    /// The attributes by the id of their vertex array, and then by location.
    known: HashMap<u32, BTreeMap<u32, Attribute>>,
    /// Whether the constant value of each location may be an integer. One that has been an integer counts as one for
    /// good, so that the much more common calls which set floats need no hook.
    integer_constants: BTreeMap<u32, bool>,
    /// The location and the type of each array of zeros that is enabled in the hidden vertex array.
    zero_arrays: Vec<(u32, u32)>,
}

/// The buffer of a location of the bound vertex array, or null.
pub fn buffer_at(gl: &Host, location: u32) -> JsValue {
    gl.attribute_object(location, Gl::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING)
}

fn query_array(gl: &Host, location: u32) -> Array {
    let number = |pname| gl.attribute_number(location, pname);
    Array {
        is_enabled: number(Gl::VERTEX_ATTRIB_ARRAY_ENABLED) != 0,
        size: number(Gl::VERTEX_ATTRIB_ARRAY_SIZE),
        component_type: number(Gl::VERTEX_ATTRIB_ARRAY_TYPE),
        is_normalized: number(Gl::VERTEX_ATTRIB_ARRAY_NORMALIZED) != 0,
        is_integer: number(Gl::VERTEX_ATTRIB_ARRAY_INTEGER) != 0,
        stride: number(Gl::VERTEX_ATTRIB_ARRAY_STRIDE),
        offset: gl.attribute_offset(location, Gl::VERTEX_ATTRIB_ARRAY_POINTER),
        divisor: number(Gl::VERTEX_ATTRIB_ARRAY_DIVISOR),
    }
}

impl VertexArrays {
    /// `id` must be the id of the bound vertex array.
    pub fn attribute(&mut self, gl: &Host, id: u32, location: u32) -> &mut Attribute {
        let query = || Attribute { array: query_array(gl, location), buffer_id: None };
        self.known.entry(id).or_default().entry(location).or_insert_with(query)
    }

    /// Follows a call that may have changed an attribute of the bound vertex array.
    pub fn did_change(&mut self, gl: &Host, objects: &Objects, location: u32, change: impl FnOnce(&mut Attribute)) {
        let id = objects.known_id(&gl.parameter(Gl::VERTEX_ARRAY_BINDING));
        if let Some(attribute) = id.and_then(|id| self.known.get_mut(&id)?.get_mut(&location)) {
            change(attribute);
        }
    }

    pub fn forget(&mut self, id: u32) {
        self.known.remove(&id);
    }

    pub fn forget_all(&mut self) {
        self.known.clear();
        self.integer_constants.clear();
    }

    pub fn did_set_integer_constant(&mut self, location: u32) {
        self.integer_constants.entry(location).and_modify(|may_be_integer| *may_be_integer = true);
    }

    /// The type of the zeros that must stand in for a fetched array, unless its constant value is sure to have its type.
    fn type_of_zeros(&mut self, gl: &Host, location: u32, array: Array) -> Option<u32> {
        if array.is_integer {
            return Some(if array.is_signed() { Gl::INT } else { Gl::UNSIGNED_INT });
        }
        // A context in another frame has other classes, so this asks for the constructor's name.
        let query = || gl.attribute_object(location, Gl::CURRENT_VERTEX_ATTRIB).dyn_into::<Object>();
        let is_integer = || query().is_ok_and(|value| value.constructor().name() != "Float32Array");
        self.integer_constants.entry(location).or_insert_with(is_integer).then_some(Gl::FLOAT)
    }

    /// Binds the hidden vertex array, whose disabled attributes read the application's constant values. WebGL checks
    /// those values against the shader's types even if they go unused, so some of the `fetched` locations get an array
    /// of zeros instead.
    pub fn bind_hidden(&mut self, gl: &Host, hidden: &HiddenObjects, fetched: impl Iterator<Item = (u32, Array)>) {
        let with_type = |(location, array)| Some((location, self.type_of_zeros(gl, location, array)?));
        let zero_arrays: Vec<(u32, u32)> = fetched.filter_map(with_type).collect();
        gl.bind_vertex_array(&get_or_create(&hidden.vertex_array(), || gl.create_vertex_array()));
        if self.zero_arrays == zero_arrays {
            return;
        }
        let is_new = hidden.zeros().get().is_none();
        with_buffer(gl, ARRAYS, &get_or_create(&hidden.zeros(), || gl.create_buffer()), || {
            if is_new {
                gl.allocate_buffer(ARRAYS.0, 4 * MAX_INSTANCES, Gl::STATIC_DRAW);
            }
            for &(location, _) in &self.zero_arrays {
                gl.disable_vertex_attrib_array(location);
                // While any attribute has a divisor, the core cannot take its fast path.
                gl.vertex_attrib_divisor(location, 0);
            }
            for &(location, component_type) in &zero_arrays {
                gl.enable_vertex_attrib_array(location);
                match component_type {
                    Gl::FLOAT => gl.vertex_attrib_pointer(location, 1, component_type, false, 0, 0),
                    _ => gl.vertex_attrib_i_pointer(location, 1, component_type, 0, 0),
                }
                gl.vertex_attrib_divisor(location, 1);
            }
        });
        self.zero_arrays = zero_arrays;
    }
}
