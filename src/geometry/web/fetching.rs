//! Draws with a program that fetches its vertices.

use web_sys::WebGlProgram;
use wva_boundary::{Gl, JsValue};
use wva_fetch::{Array, CornerList, Mode, batches};
use wva_reflection::is_sampler;
use wva_translate::Scalar;

use crate::buffer_texture::BufferTexture;
use crate::buffers::Buffers;
use crate::draw_call::{DrawCall, GlError, refuse};
use crate::host::Host;
use crate::objects::{DEFAULT_ID, Objects};
use crate::programs::{Executable, Program};
use crate::vertex_arrays::VertexArrays;

/// The enabled array of one column of an attribute.
struct AttributeSource {
    location: u32,
    array: Array,
    buffer: JsValue,
    id: u32,
}

/// The corners of a draw's primitives.
struct Corners {
    /// The id of the index buffer.
    id: u32,
    list: CornerList,
    /// The list's first word in the atlas, or -1 for consecutive vertices. `None` until the list is uploaded.
    start: Option<i32>,
    /// Empty if the list was already uploaded.
    assembled: Vec<u32>,
}

pub struct Fetcher {
    pub objects: Objects,
    pub buffers: Buffers,
    pub vertex_arrays: VertexArrays,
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

impl Fetcher {
    pub fn new(gl: &Host) -> Self {
        Self { objects: Objects::default(), buffers: Buffers::new(gl), vertex_arrays: VertexArrays::default() }
    }

    /// Drops what is known of the buffer or the vertex array with this id.
    pub fn forget(&mut self, _gl: &Host, id: u32) {
        self.buffers.forget(id);
        self.vertex_arrays.forget(id);
    }

    pub fn forget_all(&mut self, _gl: &Host) {
        self.buffers.forget_all();
        self.vertex_arrays.forget_all();
    }

    /// The id under which the indices of a draw are kept.
    pub fn index_buffer(&mut self, gl: &Host, call: &DrawCall) -> Result<u32, GlError> {
        if !call.is_indexed() {
            return Ok(DEFAULT_ID);
        }
        match self.objects.id(gl, &gl.parameter(Gl::ELEMENT_ARRAY_BUFFER_BINDING)) {
            DEFAULT_ID => refuse(Gl::INVALID_OPERATION, "no index buffer is bound"),
            id => Ok(id),
        }
    }

    fn corners(&mut self, gl: &Host, call: &DrawCall) -> Result<Corners, GlError> {
        let (id, index_range) = (self.index_buffer(gl, call)?, call.index_range);
        if index_range.count == 0 || (!call.is_indexed() && index_range.mode.is_list()) {
            let length = index_range.max_corners() as u32;
            let list = CornerList { length, highest_vertex: length.saturating_sub(1) };
            return Ok(Corners { id, list, start: Some(-1), assembled: Vec::new() });
        }
        if let Some((list, start)) = self.buffers.uploaded_list(id, index_range) {
            return Ok(Corners { id, list, start: Some(start as i32), assembled: Vec::new() });
        }
        let (list, assembled) = index_range.assemble(self.buffers.indices(gl, id, index_range)?.0);
        Ok(Corners { id, list, start: None, assembled })
    }

    /// Returns a source for each column of the program's attributes, and validates them as WebGL would.
    fn sources(
        &mut self,
        gl: &Host,
        executable: &Executable,
        vertex_array: u32,
    ) -> Result<Vec<Option<AttributeSource>>, GlError> {
        let mut sources = Vec::new();
        for (attribute, first) in executable.geometry.attributes.iter().zip(&executable.locations) {
            for column in 0..attribute.columns {
                let array =
                    first.map(|first| (first + column, self.vertex_arrays.array(gl, vertex_array, first + column)));
                let Some((location, array)) = array.filter(|(_, array)| array.is_enabled) else {
                    sources.push(None);
                    continue;
                };
                let buffer = gl.attribute_object(location, Gl::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
                let scalar = match array {
                    Array { is_integer: false, .. } => Scalar::Float,
                    _ if array.is_signed() => Scalar::Int,
                    _ => Scalar::Uint,
                };
                if !buffer.is_object() || scalar != attribute.scalar {
                    return refuse(
                        Gl::INVALID_OPERATION,
                        &format!("{} has no buffer, or one of another type", attribute.name),
                    );
                }
                sources.push(Some(AttributeSource { location, array, id: self.objects.id(gl, &buffer), buffer }));
            }
        }
        Ok(sources)
    }

    fn check_ranges(
        &mut self,
        gl: &Host,
        call: &DrawCall,
        list: CornerList,
        sources: &[&AttributeSource],
    ) -> Result<(), GlError> {
        let vertex = u64::from(list.highest_vertex).saturating_add_signed(call.first_vertex.into());
        for AttributeSource { location, array, buffer, id } in sources {
            let size = self.buffers.size(gl, *id, buffer)?;
            let needed = |last_instance| array.needed_bytes(vertex, call.base_instance, last_instance);
            if list.length > 0 && call.instances.checked_sub(1).is_some_and(|last| needed(last) > size.into()) {
                return refuse(Gl::INVALID_OPERATION, &format!("attribute {location} does not lie within its buffer"));
            }
        }
        Ok(())
    }

    /// Makes room in the atlas for the draw, uploads the corner list if needed, and returns the list's start.
    fn upload_corners(
        &mut self,
        gl: &Host,
        texture: &mut BufferTexture,
        call: &DrawCall,
        mut corners: Corners,
        ids: &[u32],
    ) -> Result<i32, GlError> {
        if !self.buffers.atlas.has_room(self.buffers.words_to_allocate(ids) + corners.assembled.len() as u64) {
            let list_words = if corners.start == Some(-1) { 0 } else { corners.list.length };
            self.buffers.reset(texture, ids, list_words.into())?;
            if corners.start.is_some() {
                corners = self.corners(gl, call)?;
            }
        }
        let Corners { id, list, start, assembled } = corners;
        Ok(start.unwrap_or_else(|| self.buffers.upload_list(texture, id, call.index_range, list, &assembled) as i32))
    }

    /// `primitives` is the most primitives that the geometry shader may emit for each input primitive.
    pub fn draw(
        &mut self,
        gl: &Host,
        (object, program, executable): (&WebGlProgram, &Program, &mut Executable),
        primitives: u32,
        call: &DrawCall,
    ) -> Result<(), GlError> {
        let vertex_array = gl.parameter(Gl::VERTEX_ARRAY_BINDING);
        let (corners, vertex_array_id) = (self.corners(gl, call)?, self.objects.id(gl, &vertex_array));
        let (list, columns) = (corners.list, self.sources(gl, executable, vertex_array_id)?);
        let sources: Vec<&AttributeSource> = columns.iter().flatten().collect();
        self.check_ranges(gl, call, list, &sources)?;

        let unit = executable.fetch_unit.unwrap_or_else(|| {
            let unit = *executable.fetch_unit.insert(free_unit(gl, object));
            gl.uniform1i(program.texture_location().get().as_ref(), unit);
            gl.signals().set_fetch_unit(unit as i32);
            unit
        });
        let mut texture = BufferTexture::bind(gl, self.objects.hidden(gl), unit);
        let ids: Vec<u32> = sources.iter().map(|source| source.id).collect();
        let list_start = self.upload_corners(gl, &mut texture, call, corners, &ids)?;
        // The browser refuses to upload from a buffer that is bound for transform feedback, and the copy would stay
        // stale.
        if !ids.iter().all(|&id| self.buffers.is_current(id))
            && self.buffers.feedback_buffer_ids(gl, &self.objects).iter().any(|id| ids.contains(id))
        {
            return refuse(Gl::INVALID_OPERATION, "an attribute's buffer is also bound for transform feedback");
        }
        let (base_vertex, row_shift) = (call.first_vertex, self.buffers.atlas.row_shift as i32);
        let base_vertex_input = if call.is_indexed() { base_vertex } else { 0 };
        let mut vectors =
            vec![0, 0, list_start, base_vertex, call.draw_id, base_vertex_input, call.base_instance as i32, row_shift];
        for column in &columns {
            vectors.extend(column.as_ref().map_or(Array::DISABLED_VECTORS, |source| {
                source.array.vectors(self.buffers.upload_vertices(&mut texture, source.id, &source.buffer))
            }));
        }

        let integer_type = |source: &&AttributeSource| {
            (source.location, if source.array.is_signed() { Gl::INT } else { Gl::UNSIGNED_INT })
        };
        let integers: Vec<(u32, u32)> =
            sources.iter().filter(|source| source.array.is_integer).map(integer_type).collect();
        self.vertex_arrays.bind_hidden(gl, &self.objects, &integers);
        let (input, output) = (executable.geometry.input as u32, executable.geometry.output as u32);
        for batch in batches(list.length / input, primitives * output, call.instances) {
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
