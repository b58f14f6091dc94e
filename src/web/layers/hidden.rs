//! The context's objects that layers need. They are kept in JavaScript's heap, and go with the context.

use js_sys::{Array, Map};
use wva_boundary::record::WeakTable;
use wva_boundary::{JsValue, RawContext, record};

use crate::atlas::{Atlas, Page};
use crate::attachment::Attachment;
use crate::completeness::Complete;

record! {
    pub struct Hidden {
        /// Each `Atlas` by its formats.
        atlas_map: Option<Map>,
        /// The `Page` that takes a layer of the application's own textures, and the two ends of a blit.
        framebuffers: Option<Array>,
        /// The application's draw framebuffer, while another one may stand in for it.
        pub bound: Option<JsValue>,
        pub complete: Option<Complete>,
    }
}

impl Hidden {
    pub fn of(table: &WeakTable<Self>, gl: &RawContext) -> Self {
        table.get(gl).unwrap_or_else(|| {
            let hidden = Self::blank();
            hidden.atlas_map().set(Some(Map::new()));
            hidden.framebuffers().set(Some((0..3).map(|_| JsValue::from(Page::empty(gl))).collect()));
            table.insert(gl, hidden.clone());
            hidden
        })
    }

    /// The attachments and the atlas of the draw framebuffer.
    pub fn attachments(&self) -> Vec<Attachment> {
        self.complete().get().map(|complete| complete.attachments()).unwrap_or_default()
    }

    pub fn atlas(&self) -> Option<Atlas> {
        self.complete().get()?.atlas().get()
    }

    pub fn atlases(&self) -> Map {
        self.atlas_map().get().unwrap_or_default()
    }

    fn page(&self, index: u32) -> Page {
        self.framebuffers().get().unwrap_or_default().get(index).into()
    }

    /// Like the ends of a blit, it has attachments only while it is in use.
    pub fn layer_page(&self) -> Page {
        self.page(0)
    }

    /// Whether `framebuffer` is one that stands in for the application's.
    pub fn has_page(&self, framebuffer: &JsValue) -> bool {
        self.layer_page().object() == *framebuffer || self.atlas().is_some_and(|atlas| atlas.has_page(framebuffer))
    }

    pub fn blit_ends(&self) -> [JsValue; 2] {
        [1, 2].map(|index| self.page(index).object())
    }
}
