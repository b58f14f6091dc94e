//! Draws with a program that fetches its vertices.

use std::ops::Range;

use web_sys::WebGlProgram;
use wva_boundary::{Gl, JsValue};
use wva_fetch::{Array, CornerList, Mode, Source, Span, batches};
use wva_reflection::is_sampler;
use wva_translate::Scalar;

use crate::buffer_texture::BufferTexture;
use crate::buffers::Buffers;
use crate::captures::Captures;
use crate::corner_lists::{DrawnList, ListKey};
use crate::draw_call::{DrawCall, GlError, refuse};
use crate::executable::{Executable, Program};
use crate::host::Host;
use crate::objects::{DEFAULT_ID, Objects};
use crate::vertex_arrays::{VertexArrays, buffer_at};

/// Draws without indices share their corner lists up to this size. No buffer's deletion frees those.
const MAX_SHARED_VERTICES: u32 = 1 << 12;
/// Every context has this many attributes.
const MIN_VERTEX_ATTRIBS: u32 = 16;

/// The enabled array of one column of an attribute.
struct AttributeSource {
    location: u32,
    array: Array,
    /// The buffer's id, and its size in bytes.
    id: u32,
    size: u32,
    /// What the draw reads of the buffer. An empty draw reads nothing.
    span: Option<Span>,
}

/// How many real vertices a draw needs for each of its primitives.
pub struct Shape {
    /// The corners of an input primitive, and of an output primitive.
    pub input: u32,
    pub output: u32,
    /// The most primitives that may come of each input primitive.
    pub primitives: u32,
}

pub struct Fetcher {
    pub objects: Objects,
    pub buffers: Buffers,
    pub vertex_arrays: VertexArrays,
    pub captures: Captures,
}

/// The highest texture unit that none of the program's samplers reads.
fn free_unit(gl: &Host, program: &WebGlProgram) -> u32 {
    let mut taken = Vec::new();
    let uniforms =
        (0..gl.program_number(program, Gl::ACTIVE_UNIFORMS)).filter_map(|index| gl.active_uniform(program, index));
    for info in uniforms.filter(|info| is_sampler(info.type_())) {
        let name = info.name();
        let names =
            (0..info.size()).map(|at| name.strip_suffix("[0]").map_or(name.clone(), |array| format!("{array}[{at}]")));
        taken.extend(names.filter_map(|name| gl.uniform(program, &gl.uniform_location(program, &name)?).as_f64()));
    }
    (0..gl.number(Gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS)).rfind(|&unit| !taken.contains(&unit.into())).unwrap_or(0)
}

/// The words that a draw reads of an attribute's buffer, or `None` if they do not lie within its `size` bytes.
fn words_read(array: Array, call: &DrawCall, corners: CornerList, size: u32) -> Option<Range<u32>> {
    let vertex = |listed: u32| u64::from(listed).checked_add_signed(call.first_vertex.into());
    let vertices =
        if array.divisor == 0 { vertex(corners.lowest_vertex)?..=vertex(corners.highest_vertex)? } else { 0..=0 };
    let bytes = array.bytes_read(vertices, call.base_instance, call.instances);
    (bytes.end <= size.into()).then(|| (bytes.start / 4) as u32..bytes.end.div_ceil(4) as u32)
}

impl Fetcher {
    pub fn new(gl: &Host) -> Self {
        Self {
            objects: Objects::default(),
            buffers: Buffers::new(gl),
            vertex_arrays: VertexArrays::default(),
            captures: Captures::default(),
        }
    }

    /// Drops what is known of the buffer or the vertex array with this id.
    pub fn forget(&mut self, gl: &Host, id: u32) {
        self.buffers.forget(gl, id);
        self.vertex_arrays.forget(id);
    }

    pub fn forget_all(&mut self, gl: &Host) {
        self.buffers.forget_all(gl);
        self.vertex_arrays.forget_all();
        self.captures = Captures::default();
    }

    /// The first vertex buffer that the bound vertex array has.
    fn first_vertex_buffer(&mut self, gl: &Host) -> Option<u32> {
        let buffer = (0..MIN_VERTEX_ATTRIBS).map(|location| buffer_at(gl, location)).find(JsValue::is_object)?;
        self.buffers.follow(gl, &mut self.objects, &buffer).ok().map(|(id, _)| id)
    }

    /// The id of the buffer that keeps the draw's corner list, and frees it when it goes.
    pub fn list_owner(&mut self, gl: &Host, call: &DrawCall) -> Result<u32, GlError> {
        if !call.is_indexed() {
            let is_shared = call.index_range.count <= MAX_SHARED_VERTICES;
            return Ok(if is_shared { DEFAULT_ID } else { self.first_vertex_buffer(gl).unwrap_or(DEFAULT_ID) });
        }
        match self.objects.id(gl, &gl.parameter(Gl::ELEMENT_ARRAY_BUFFER_BINDING)) {
            DEFAULT_ID => refuse(Gl::INVALID_OPERATION, "no index buffer is bound"),
            id => Ok(id),
        }
    }

    /// `None` if the draw needs no list, because its vertices simply follow one another.
    fn corner_list(&mut self, gl: &Host, call: &DrawCall) -> Result<Option<DrawnList>, GlError> {
        let index_range = call.index_range;
        if index_range.is_consecutive() {
            return Ok(None);
        }
        let id = self.list_owner(gl, call)?;
        if index_range.count == 0 {
            return Ok(None);
        }
        self.buffers.corner_list(gl, id, ListKey { index_range, first_vertex: 0 }).map(Some)
    }

    /// Returns a source for each column of the program's attributes, and validates them as WebGL would.
    fn sources(
        &mut self,
        gl: &Host,
        executable: &Executable,
        vertex_array: u32,
        (call, corners): (&DrawCall, CornerList),
    ) -> Result<Vec<Option<AttributeSource>>, GlError> {
        let mut sources = Vec::new();
        for (attribute, first) in executable.attributes.iter().zip(&executable.locations) {
            let invalid = |fault| refuse(Gl::INVALID_OPERATION, &format!("attribute {} {fault}", attribute.name));
            for column in 0..attribute.columns {
                let location = first.map(|first| first + column);
                let state =
                    location.map(|location| (location, self.vertex_arrays.attribute(gl, vertex_array, location)));
                let Some((location, state)) = state.filter(|(_, state)| state.array.is_enabled) else {
                    sources.push(None);
                    continue;
                };
                let array = state.array;
                let scalar = match array {
                    Array { is_integer: false, .. } => Scalar::Float,
                    _ if array.is_signed() => Scalar::Int,
                    _ => Scalar::Uint,
                };
                if scalar != attribute.scalar {
                    return invalid("has an array of another type");
                }
                if !array.is_legal() {
                    return invalid("must be pointed at its buffer again, as the browser has refused its last pointer");
                }
                // A buffer that is no longer followed may have been deleted, which also takes it off the attribute.
                let (id, size) = match state.buffer_id.and_then(|id| Some((id, self.buffers.size(id)?))) {
                    Some(followed) => followed,
                    None => self.buffers.follow(gl, &mut self.objects, &buffer_at(gl, location))?,
                };
                state.buffer_id = Some(id);
                let mut span = None;
                if corners.length > 0 && call.instances > 0 {
                    let Some(words) = words_read(array, call, corners, size) else {
                        return invalid("does not lie within its buffer");
                    };
                    span = Some(Span::new(Source::Buffer(id), words, size.div_ceil(4)));
                }
                sources.push(Some(AttributeSource { location, array, id, size, span }));
            }
        }
        Ok(sources)
    }

    /// Returns the index of an atlas that has room for all that the draw reads, and can be brought up to date.
    fn place(&mut self, gl: &Host, list: Option<&Span>, columns: &[Option<AttributeSource>]) -> Result<usize, GlError> {
        let sources = || columns.iter().flatten();
        let spans: Vec<Span> = sources().flat_map(|source| &source.span).chain(list).cloned().collect();
        let index = self.buffers.storage.textures.place(gl, &spans)?;
        // The browser refuses to upload from a buffer that is bound for transform feedback, and the copy would stay
        // stale.
        let is_read = |&(_, id): &(u32, u32)| sources().any(|source| source.id == id);
        if spans.iter().any(|span| self.buffers.storage.textures.atlases[index].is_stale(span))
            && self.buffers.bound_for_feedback(gl, &self.objects).iter().any(is_read)
        {
            return refuse(Gl::INVALID_OPERATION, "an attribute's buffer is also bound for transform feedback");
        }
        Ok(index)
    }

    pub fn draw(
        &mut self,
        gl: &Host,
        (object, program, executable): (&WebGlProgram, &Program, &mut Executable),
        Shape { input, output, primitives }: Shape,
        call: &DrawCall,
    ) -> Result<(), GlError> {
        let vertex_array = gl.parameter(Gl::VERTEX_ARRAY_BINDING);
        let (list, vertex_array_id) = (self.corner_list(gl, call)?, self.objects.id(gl, &vertex_array));
        let corners = list.as_ref().map_or_else(|| call.index_range.without_indices(), |list| list.summary);
        let columns = self.sources(gl, executable, vertex_array_id, (call, corners))?;
        let listed = list.as_ref().and_then(|list| Some((list.span.as_ref()?, &list.corners)));
        let atlas = self.place(gl, listed.map(|(span, _)| span), &columns)?;

        let unit = executable.fetch_unit.unwrap_or_else(|| {
            let unit = *executable.fetch_unit.insert(free_unit(gl, object));
            gl.uniform1i(program.texture_location().get().as_ref(), unit);
            gl.signals().set_fetch_unit(unit as i32);
            unit
        });
        let (hidden, row_shift) = (self.objects.hidden(gl), self.buffers.storage.layout.row_shift as i32);
        let mut texture = BufferTexture::bind(gl, &mut self.buffers.storage, atlas, unit);
        let list_start = listed.map_or(-1, |(span, corners)| texture.update_list(span, corners) as i32);
        let (first_vertex, base_instance) = (call.first_vertex, call.base_instance as i32);
        let base_vertex = if call.is_indexed() { first_vertex } else { 0 };
        let mut vectors = vec![0, 0, list_start, first_vertex, call.draw_id, base_vertex, base_instance, row_shift];
        for column in &columns {
            vectors.extend(match column {
                Some(AttributeSource { location, array, size, span: Some(span), .. }) => {
                    array.vectors(texture.update_buffer(&hidden, span, *size, || buffer_at(gl, *location)))
                }
                _ => Array::DISABLED_VECTORS,
            });
        }

        let fetched = columns.iter().flatten().map(|source| (source.location, source.array));
        self.vertex_arrays.bind_hidden(gl, &hidden, fetched);
        for batch in batches(corners.length / input, primitives * output, call.instances) {
            (vectors[0], vectors[1]) = (batch.first_primitive as i32, batch.first_instance as i32);
            gl.uniform4iv(program.draw_location().get().as_ref(), &vectors);
            gl.draw_arrays_instanced(
                Mode::list_of(output) as u32,
                0,
                batch.primitives * primitives * output,
                batch.instances,
            );
        }
        gl.bind_vertex_array(&vertex_array);
        Ok(())
    }
}
