//! Multiplies the application's attribute divisors by a pass's copies, so that all copies of an instance get its
//! attributes. Like the rest of the real state, a vertex array stays so until something else is needed of it.

use js_sys::Uint32Array;
use wva_boundary::record::WeakTable;
use wva_boundary::{Dirty, Gl, JsValue, RawContext, record};

record! {
    struct VertexArray {
        /// The application's divisors.
        own: Option<Uint32Array>,
        /// The browser's divisors are the application's times this.
        factor: u32,
    }
}

impl VertexArray {
    fn divisor(&self, index: u32) -> u32 {
        self.own().get().map_or(0, |own| own.get_index(index))
    }

    fn send(&self, gl: &RawContext, index: u32) {
        match self.divisor(index) {
            0 => {}
            divisor => gl.vertex_attrib_divisor(index, divisor.saturating_mul(self.factor().get())),
        }
    }
}

pub struct Divisors {
    /// A deleted vertex array is in neither table.
    arrays: WeakTable<VertexArray>,
    largest: WeakTable<f64>,
    attribute_count: u32,
    is_in_use: bool,
    /// Whether the bound array is known to have no divisors. It stays so while the hooks mark no dirty bit.
    has_none: bool,
}

impl Divisors {
    pub(crate) fn new(gl: &RawContext) -> Self {
        let attribute_count = gl.number(Gl::MAX_VERTEX_ATTRIBS);
        Self {
            arrays: WeakTable::default(),
            largest: WeakTable::default(),
            attribute_count,
            is_in_use: false,
            has_none: false,
        }
    }

    /// Until a draw could make copies, draws need not look at vertex arrays.
    pub(crate) fn is_in_use(&self) -> bool {
        self.is_in_use
    }

    pub(crate) fn sync(&mut self, dirty_bits: u32) {
        self.has_none &= !Dirty::Divisors.is_in(dirty_bits) && !Dirty::Core.is_in(dirty_bits);
    }

    /// Of the bound vertex array.
    pub(crate) fn largest(&mut self, gl: &RawContext) -> u32 {
        if !std::mem::replace(&mut self.is_in_use, true) {
            gl.draw_state().set_largest_divisors(self.largest.as_map());
        }
        let largest = if self.has_none { 0 } else { self.bound(gl).1 };
        self.has_none = largest == 0;
        largest
    }

    pub(crate) fn scale(&mut self, gl: &RawContext, factor: u32) {
        if self.is_in_use
            && self.largest(gl) > 0
            && let Some(array) = self.arrays.get(&self.bound(gl).0).filter(|array| array.factor().get() != factor)
        {
            array.factor().set(factor);
            (0..self.attribute_count).for_each(|index| array.send(gl, index));
        }
    }

    /// Before the application reads one.
    pub fn restore(&mut self, gl: &RawContext) {
        self.has_none = false;
        self.scale(gl, 1);
    }

    /// Spares a query for each of its divisors.
    pub fn did_create(&self, key: &JsValue) {
        let array = VertexArray::blank();
        array.own().set(Some(Uint32Array::new_with_length(self.attribute_count)));
        array.factor().set(1);
        self.arrays.insert(key, array);
        self.largest.set_number(key, 0.0);
    }

    /// `key` may belong to another context.
    pub fn did_delete(&mut self, key: &JsValue) {
        self.arrays.remove(key);
        self.largest.remove(key);
    }

    pub fn did_set(&mut self, gl: &RawContext, index: u32, divisor: u32) {
        if index < self.attribute_count
            && let Some(array) = self.store(&self.bound(gl).0, index, divisor)
            && array.factor().get() != 1
        {
            array.send(gl, index);
        }
    }

    /// The application's divisor for each attribute of the array `key`, if that is known.
    #[cfg(feature = "checks")]
    pub(crate) fn own(&self, key: &JsValue) -> Option<Vec<u32>> {
        Some(self.arrays.get(key)?.own().get()?.to_vec())
    }

    fn store(&self, key: &JsValue, index: u32, divisor: u32) -> Option<VertexArray> {
        let array = self.arrays.get(key)?;
        let own = array.own().get()?;
        own.set_index(index, divisor);
        let largest = (0..self.attribute_count).map(|index| own.get_index(index)).fold(0, u32::max);
        self.largest.set_number(key, largest.into());
        Some(array)
    }

    /// The bound array's key, and its largest divisor.
    fn bound(&self, gl: &RawContext) -> (JsValue, u32) {
        let mut key = gl.key_for(gl.bound_vertex_array());
        if let Some(largest) = self.largest.number(&key) {
            return (key, largest as u32);
        }
        // The browser has refused that one, or it was there before the hooks.
        key = gl.key_for(gl.parameter(Gl::VERTEX_ARRAY_BINDING));
        if self.largest.number(&key).is_none() {
            self.did_create(&key);
            for index in 0..self.attribute_count {
                self.store(&key, index, gl.attribute_number(index, Gl::VERTEX_ATTRIB_ARRAY_DIVISOR));
            }
        }
        let largest = self.largest.number(&key).unwrap_or(0.0);
        (key, largest as u32)
    }
}
