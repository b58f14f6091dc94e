//! Draws the adjacency modes with a program that has no geometry shader. Hidden index buffers leave out the adjacent
//! vertices.

use wva_boundary::Gl;
use wva_fetch::Mode;

use crate::corner_lists::ListKey;
use crate::draw_call::{DrawCall, GlError, refuse};
use crate::fetching::Fetcher;
use crate::host::Host;

const ELEMENTS: u32 = Gl::ELEMENT_ARRAY_BUFFER;

pub fn draw(gl: &Host, fetcher: &mut Fetcher, call: &DrawCall) -> Result<(), GlError> {
    let bound = gl.parameter(Gl::ELEMENT_ARRAY_BUFFER_BINDING);
    if call.base_instance != 0 || (bound.is_object() && !gl.is_buffer(&bound)) {
        let reason = "without a geometry shader, an adjacency mode takes no base instance and no deleted index buffer";
        return refuse(Gl::INVALID_OPERATION, reason);
    }
    let (id, index_range) = (fetcher.list_owner(gl, call)?, call.index_range);
    let list = fetcher.buffers.corner_list(gl, id, ListKey { index_range, first_vertex: call.first_vertex })?;
    let pool = &mut fetcher.buffers.storage.index_buffers;
    let index = pool.place(gl, list.span.as_slice())?;
    let hidden = pool.object(gl, index, |words| {
        let buffer = gl.create_buffer();
        gl.bind_buffer(ELEMENTS, &buffer);
        gl.allocate_buffer(ELEMENTS, 4 * words, Gl::DYNAMIC_DRAW);
        buffer
    });
    gl.bind_buffer(ELEMENTS, &hidden);
    let (stale, origin) = list.span.map(|span| pool.atlases[index].take_stale(&span)).unwrap_or_default();
    for words in stale {
        gl.write_words(ELEMENTS, 4 * (origin + words.start), &list.corners.subarray(words.start, words.end));
    }
    let real_mode = Mode::list_of(index_range.mode.main_corners().len() as u32) as u32;
    gl.draw_elements_instanced(real_mode, list.summary.length, Gl::UNSIGNED_INT, 4 * origin, call.instances);
    gl.bind_buffer(ELEMENTS, &bound);
    Ok(())
}
