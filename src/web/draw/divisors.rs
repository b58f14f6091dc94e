//! Multiplies the application's attribute divisors by a pass's copies, so that all copies of an instance get its
//! attributes. Like the rest of the real state, a vertex array stays so until something else is needed of it.

use js_sys::{Object, Uint32Array, WeakMap};
use wasm_bindgen::prelude::*;

use crate::web::records;
use crate::web::{Core, Gl, Host};

#[wasm_bindgen]
extern "C" {
    type VertexArrayRecord;

    /// The application's divisors.
    #[wasm_bindgen(method, getter)]
    fn own(this: &VertexArrayRecord) -> Uint32Array;
    #[wasm_bindgen(method, setter)]
    fn set_own(this: &VertexArrayRecord, divisors: &Uint32Array);
    #[wasm_bindgen(method, getter)]
    fn largest(this: &VertexArrayRecord) -> u32;
    #[wasm_bindgen(method, setter)]
    fn set_largest(this: &VertexArrayRecord, divisor: u32);
    /// The browser's divisors are the application's times this.
    #[wasm_bindgen(method, getter)]
    fn factor(this: &VertexArrayRecord) -> u32;
    #[wasm_bindgen(method, setter)]
    fn set_factor(this: &VertexArrayRecord, factor: u32);

    #[wasm_bindgen(method, js_name = getVertexAttrib)]
    fn attribute_number(this: &Host, index: u32, pname: u32) -> u32;
    /// What the application last asked to bind, which the browser may have refused.
    #[wasm_bindgen(method, getter = vertexArray)]
    fn vertex_array(this: &Host) -> JsValue;
    #[wasm_bindgen(method, setter = vertexArray)]
    fn set_vertex_array(this: &Host, array: &JsValue);
    #[wasm_bindgen(method, setter = scaledArrays)]
    fn set_scaled_arrays(this: &Host, records: &WeakMap);
}

pub struct Divisors {
    /// A deleted vertex array has no record.
    arrays: WeakMap,
    attribute_count: u32,
    /// Until a pass makes copies, draws need not look at vertex arrays.
    is_in_use: bool,
}

impl Divisors {
    pub fn new(gl: &Host) -> Self {
        gl.set_vertex_array(&gl.parameter(Gl::VERTEX_ARRAY_BINDING));
        Self { arrays: WeakMap::new(), attribute_count: gl.limit(Gl::MAX_VERTEX_ATTRIBS), is_in_use: false }
    }

    pub fn largest(&self, gl: &Host) -> u32 {
        self.bound(gl).largest()
    }

    pub fn scale(&mut self, gl: &Host, factor: u32) {
        if factor > 1 && !self.is_in_use {
            self.is_in_use = true;
            gl.set_scaled_arrays(&self.arrays);
        }
        let Some(record) = self.is_in_use.then(|| self.bound(gl)).filter(|record| record.factor() != factor) else {
            return;
        };
        record.set_factor(factor);
        if record.largest() != 0 {
            (0..self.attribute_count).for_each(|index| send(gl, &record, index));
        }
    }

    fn create(&self, key: &JsValue) -> VertexArrayRecord {
        let record: VertexArrayRecord = records::create(&self.arrays, key);
        record.set_own(&Uint32Array::new_with_length(self.attribute_count));
        record.set_largest(0);
        record.set_factor(1);
        record
    }

    fn store(&self, record: &VertexArrayRecord, index: u32, divisor: u32) {
        let own = record.own();
        own.set_index(index, divisor);
        record.set_largest((0..self.attribute_count).map(|index| own.get_index(index)).fold(0, u32::max));
    }

    fn bound(&self, gl: &Host) -> VertexArrayRecord {
        let key = || gl.key_for(gl.vertex_array());
        let known = records::find(&self.arrays, &key()).or_else(|| {
            gl.set_vertex_array(&gl.parameter(Gl::VERTEX_ARRAY_BINDING));
            records::find(&self.arrays, &key())
        });
        // One without a record was there before the hooks.
        known.unwrap_or_else(|| {
            let record = self.create(&key());
            for index in 0..self.attribute_count {
                let divisor = gl.attribute_number(index, Gl::VERTEX_ATTRIB_ARRAY_DIVISOR);
                self.store(&record, index, divisor);
            }
            record
        })
    }
}

fn send(gl: &Host, record: &VertexArrayRecord, index: u32) {
    match record.own().get_index(index) {
        0 => {}
        divisor => gl.vertex_attrib_divisor(index, divisor.saturating_mul(record.factor())),
    }
}

#[wasm_bindgen]
impl Core {
    /// Spares a query for each of its divisors.
    #[wasm_bindgen(js_name = didCreateVertexArray)]
    pub fn did_create_vertex_array(&self, array: &Object) {
        self.divisors.create(array);
    }

    /// `array` may belong to another context.
    #[wasm_bindgen(js_name = didDeleteVertexArray)]
    pub fn did_delete_vertex_array(&self, array: &Object) {
        self.divisors.arrays.delete(array);
    }

    #[wasm_bindgen(js_name = didSetDivisor)]
    pub fn did_set_divisor(&self, gl: &Host, index: u32, divisor: u32) {
        if index < self.divisors.attribute_count {
            let record = self.divisors.bound(gl);
            self.divisors.store(&record, index, divisor);
            if record.factor() != 1 {
                send(gl, &record, index);
            }
        }
    }

    /// Before the application reads one.
    #[wasm_bindgen(js_name = restoreDivisors)]
    pub fn restore_divisors(&mut self, gl: &Host) {
        self.divisors.scale(gl, 1);
    }
}
