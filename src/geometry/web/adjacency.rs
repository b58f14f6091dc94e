//! Draws the adjacency modes with a program that has no geometry shader. Hidden index buffers leave out the adjacent
//! vertices.

use js_sys::{Map, Object};
use wva_boundary::{Gl, JsCast, JsValue, record};
use wva_fetch::{IndexRange, Mode};

use crate::buffer_texture::with_buffer;
use crate::draw_call::{DrawCall, GlError, refuse};
use crate::fetching::Fetcher;
use crate::host::Host;

const ELEMENTS: (u32, u32) = (Gl::ELEMENT_ARRAY_BUFFER, Gl::ELEMENT_ARRAY_BUFFER_BINDING);
/// At this many buffers, all are deleted. The ones still in use are created again on demand.
const MAX_BUFFERS: u32 = 4096;

record! {
    /// An index buffer with one draw's main corners, which are the ones that are not merely adjacent.
    struct MainCorners {
        buffer: Option<Object>,
        length: u32,
        /// The version of the application's indices that the buffer was filled from.
        version: f64,
    }
}

fn find_or_add(gl: &Host, all: &Map, key: &JsValue) -> MainCorners {
    if !all.has(key) {
        if all.size() == MAX_BUFFERS {
            all.for_each(&mut |old, _| {
                if let Some(buffer) = MainCorners::from(old).buffer().get() {
                    gl.delete_buffer(&buffer);
                }
            });
            all.clear();
        }
        let corners = MainCorners::blank();
        corners.buffer().set(Some(gl.create_buffer().unchecked_into()));
        all.set(key, &corners.into());
    }
    all.get(key).into()
}

pub fn draw(gl: &Host, fetcher: &mut Fetcher, call: &DrawCall) -> Result<(), GlError> {
    let bound = gl.parameter(ELEMENTS.1);
    if call.base_instance != 0 || (bound.is_object() && !gl.is_buffer(&bound)) {
        let reason = "without a geometry shader, an adjacency mode takes no base instance and no deleted index buffer";
        return refuse(Gl::INVALID_OPERATION, reason);
    }
    let (id, index_range) = (fetcher.index_buffer(gl, call)?, IndexRange { keeps_adjacent: false, ..call.index_range });
    let hidden = fetcher.objects.hidden(gl);
    let all = hidden.main_corners().get().unwrap_or_default();
    hidden.main_corners().set(Some(all.clone()));
    let (indices, version) = fetcher.buffers.indices(gl, id, index_range)?;
    let IndexRange { mode, count, offset, index_size, .. } = index_range;
    let key = format!("{id} {} {count} {offset} {index_size} {}", mode as u32, call.first_vertex);
    let corners = find_or_add(gl, &all, &key.into());
    with_buffer(gl, ELEMENTS, &corners.buffer().get().into(), || {
        if corners.version().get() != f64::from(version) {
            let (list, mut vertices) = index_range.assemble(indices);
            vertices.iter_mut().for_each(|vertex| *vertex = vertex.wrapping_add_signed(call.first_vertex));
            gl.fill_buffer(ELEMENTS.0, &vertices, Gl::STATIC_DRAW);
            corners.length().set(list.length);
            corners.version().set(version.into());
        }
        let real_mode = Mode::list_of(mode.main_corners().len() as u32) as u32;
        gl.draw_elements_instanced(real_mode, corners.length().get(), Gl::UNSIGNED_INT, 0, call.instances);
    });
    Ok(())
}
