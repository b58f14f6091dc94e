//! Gives WebGL's objects ids, so that wasm's memory can hold data about them. It also keeps the objects that we create.

use js_sys::Object;
use wva_boundary::record::{Field, WeakTable};
use wva_boundary::{JsCast, JsValue, record};

use crate::host::Host;

/// The id for a null binding, such as the default vertex array. No object has it.
pub const DEFAULT_ID: u32 = 0;

record! {
    /// A context's objects that the application never sees.
    pub struct HiddenObjects {
        pub vertex_array: Option<Object>,
        pub zeros: Option<Object>,
        pub last_word: Option<Object>,
    }
}

#[derive(Default)]
pub struct Objects {
    ids: WeakTable<f64>,
    last_id: u32,
    /// Keyed weakly by the context, because these objects must not outlive it.
    hidden: WeakTable<HiddenObjects>,
}

impl Objects {
    pub fn known_id(&self, object: &JsValue) -> Option<u32> {
        if object.is_object() { self.ids.number(object).map(|id| id as u32) } else { Some(DEFAULT_ID) }
    }

    /// Returns the object's id, and assigns one if needed. `GeometryCore::forget` is called with it once the object has
    /// been garbage collected.
    pub fn id(&mut self, gl: &Host, object: &JsValue) -> u32 {
        self.known_id(object).unwrap_or_else(|| {
            self.last_id += 1;
            self.ids.set_number(object, self.last_id.into());
            gl.watch_collection(object, self.last_id);
            self.last_id
        })
    }

    pub fn hidden(&self, gl: &Host) -> HiddenObjects {
        self.hidden.get(gl).unwrap_or_else(|| {
            let hidden = HiddenObjects::blank();
            self.hidden.insert(gl, hidden.clone());
            hidden
        })
    }
}

pub fn get_or_create(field: &Field<Option<Object>>, create: impl FnOnce() -> JsValue) -> JsValue {
    field.get().map_or_else(
        || {
            let object = create();
            field.set(Some(object.clone().unchecked_into()));
            object
        },
        JsValue::from,
    )
}
