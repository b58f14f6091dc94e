//! Tracks the vertex arrays that fetching draws have used, and manages the hidden one that is bound for the real draw.

use std::collections::HashMap;

use wva_boundary::Gl;
use wva_fetch::{Array, MAX_INSTANCES};
use wva_workarounds::Workaround;

use crate::buffer_texture::with_buffer;
use crate::host::Host;
use crate::objects::{Objects, get_or_create};

const ARRAYS: (u32, u32) = (Gl::ARRAY_BUFFER, Gl::ARRAY_BUFFER_BINDING);

#[derive(Default)]
pub struct VertexArrays {
    /// The attribute arrays by the id of their vertex array, and then by location.
    known: HashMap<u32, HashMap<u32, Array>>,
    /// The location and type of each integer array that is enabled in the hidden vertex array.
    integer_arrays: Vec<(u32, u32)>,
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
    pub fn array(&mut self, gl: &Host, id: u32, location: u32) -> Array {
        if !Workaround::RememberVertexAttribPointers.is_on() {
            return query_array(gl, location);
        }
        *self.known.entry(id).or_default().entry(location).or_insert_with(|| query_array(gl, location))
    }

    /// Follows a call that may have changed an attribute of the bound vertex array.
    pub fn did_change(&mut self, gl: &Host, objects: &Objects, location: u32, change: impl FnOnce(Array) -> Array) {
        let id = objects.known_id(&gl.parameter(Gl::VERTEX_ARRAY_BINDING));
        if let Some(array) = id.and_then(|id| self.known.get_mut(&id)?.get_mut(&location)) {
            *array = change(*array);
        }
    }

    pub fn forget(&mut self, id: u32) {
        self.known.remove(&id);
    }

    pub fn forget_all(&mut self) {
        self.known.clear();
    }

    /// Binds the hidden vertex array, whose disabled attributes read the application's constant values. WebGL checks
    /// those values against the shader's types even if they go unused, so the fetched `integers` get an array of zeros
    /// instead.
    pub fn bind_hidden(&mut self, gl: &Host, objects: &Objects, integers: &[(u32, u32)]) {
        let hidden = objects.hidden(gl);
        gl.bind_vertex_array(&get_or_create(&hidden.vertex_array(), || gl.create_vertex_array()));
        if self.integer_arrays == integers {
            return;
        }
        let is_new = hidden.zeros().get().is_none();
        with_buffer(gl, ARRAYS, &get_or_create(&hidden.zeros(), || gl.create_buffer()), || {
            if is_new {
                gl.allocate_buffer(ARRAYS.0, 4 * MAX_INSTANCES, Gl::STATIC_DRAW);
            }
            self.integer_arrays.drain(..).for_each(|(location, _)| gl.disable_vertex_attrib_array(location));
            for &(location, component_type) in integers {
                gl.enable_vertex_attrib_array(location);
                gl.vertex_attrib_i_pointer(location, 1, component_type, 0, 0);
                gl.vertex_attrib_divisor(location, 1);
            }
        });
        self.integer_arrays.extend(integers);
    }
}
