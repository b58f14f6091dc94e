//! What Rust knows of WebGL's objects, kept in JavaScript's heap.
//!
//! A record is garbage collected with its object, deleted or not, and takes no wasm memory. TypeScript never reads one.

use std::marker::PhantomData;

use js_sys::{Array, Object, WeakMap};
use wasm_bindgen::prelude::*;

// JavaScript's own arrays and weak maps.
#[wasm_bindgen]
extern "C" {
    /// An array that holds a record's fields.
    #[derive(Clone, PartialEq)]
    pub type Slots;

    #[wasm_bindgen(method, indexing_getter)]
    pub(crate) fn number(this: &Slots, index: u32) -> f64;
    #[wasm_bindgen(method, indexing_setter)]
    fn set_number(this: &Slots, index: u32, number: f64);
    #[wasm_bindgen(method, indexing_getter)]
    fn object(this: &Slots, index: u32) -> Option<Object>;
    #[wasm_bindgen(method, indexing_setter)]
    fn set_object(this: &Slots, index: u32, object: Option<Object>);

    /// A weak map with typed accessors, which save the extra calls that converting a `JsValue` would take.
    type Table;

    #[wasm_bindgen(method, js_name = get)]
    fn object(this: &Table, key: &JsValue) -> Option<Object>;
    /// NaN for a key that is not there.
    #[wasm_bindgen(method, js_name = get)]
    fn number(this: &Table, key: &JsValue) -> f64;
    #[wasm_bindgen(method, js_name = set)]
    fn set_number(this: &Table, key: &JsValue, number: f64);
}

/// What a record's field can hold. A field that was never set is `false`, 0, NaN or `None`.
pub trait Stored {
    fn load(slots: &Slots, index: u32) -> Self;
    fn store(self, slots: &Slots, index: u32);
}

impl Stored for f64 {
    fn load(slots: &Slots, index: u32) -> Self {
        slots.number(index)
    }

    fn store(self, slots: &Slots, index: u32) {
        slots.set_number(index, self);
    }
}

impl Stored for u32 {
    fn load(slots: &Slots, index: u32) -> Self {
        slots.number(index) as Self
    }

    fn store(self, slots: &Slots, index: u32) {
        slots.set_number(index, self.into());
    }
}

impl Stored for bool {
    fn load(slots: &Slots, index: u32) -> Self {
        u32::load(slots, index) != 0
    }

    fn store(self, slots: &Slots, index: u32) {
        u32::from(self).store(slots, index);
    }
}

impl<T: From<JsValue> + Into<JsValue>> Stored for Option<T> {
    fn load(slots: &Slots, index: u32) -> Self {
        slots.object(index).map(from_object)
    }

    fn store(self, slots: &Slots, index: u32) {
        slots.set_object(index, self.map(|value| value.into().unchecked_into()));
    }
}

fn from_object<T: From<JsValue>>(object: Object) -> T {
    JsValue::from(object).into()
}

/// One field of one record. It works like a `Cell`.
pub struct Field<'a, T> {
    slots: &'a Slots,
    index: u32,
    value: PhantomData<T>,
}

impl<T: Stored> Field<'_, T> {
    pub fn get(&self) -> T {
        T::load(self.slots, self.index)
    }

    pub fn set(&self, value: T) {
        value.store(self.slots, self.index);
    }
}

impl Slots {
    pub fn blank() -> Self {
        Array::new().unchecked_into()
    }

    pub fn field<T>(&self, index: u32) -> Field<'_, T> {
        Field { slots: self, index, value: PhantomData }
    }
}

/// Defines a handle to a record, with a method that returns the [`Field`] for each field. A clone refers to the same
/// record.
#[macro_export]
macro_rules! record {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident {
        $($(#[$field_doc:meta])* $field_visibility:vis $field:ident: $type:ty,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, PartialEq)]
        $visibility struct $name($crate::record::Slots);

        const _: () = {
            #[allow(non_camel_case_types)]
            enum Index { $($field),* }

            impl $name {
                fn blank() -> Self {
                    Self($crate::record::Slots::blank())
                }

                $($(#[$field_doc])*
                $field_visibility fn $field(&self) -> $crate::record::Field<'_, $type> {
                    self.0.field(Index::$field as u32)
                })*
            }
        };

        impl From<$crate::JsValue> for $name {
            fn from(value: $crate::JsValue) -> Self {
                Self(value.into())
            }
        }

        impl From<$name> for $crate::JsValue {
            fn from(record: $name) -> Self {
                record.0.into()
            }
        }
    };
}

/// A typed `WeakMap`. Looking up a key that is not an object finds nothing.
pub struct WeakTable<T>(WeakMap, PhantomData<T>);

impl<T> Default for WeakTable<T> {
    fn default() -> Self {
        Self(WeakMap::new(), PhantomData)
    }
}

impl<T> WeakTable<T> {
    pub fn remove(&self, key: &JsValue) {
        self.0.delete(key.unchecked_ref());
    }

    /// Exposes the map, so that the hooks can read it.
    pub fn as_map(&self) -> &WeakMap {
        &self.0
    }

    fn table(&self) -> &Table {
        self.0.unchecked_ref()
    }
}

impl<T: From<JsValue> + Into<JsValue>> WeakTable<T> {
    pub fn get(&self, key: &JsValue) -> Option<T> {
        self.table().object(key).map(from_object)
    }

    pub fn insert(&self, key: &JsValue, value: T) {
        self.0.set(key.unchecked_ref(), &value.into());
    }
}

impl WeakTable<f64> {
    pub fn number(&self, key: &JsValue) -> Option<f64> {
        Some(self.table().number(key)).filter(|number| !number.is_nan())
    }

    pub fn set_number(&self, key: &JsValue, number: f64) {
        self.table().set_number(key, number);
    }
}
