//! The hidden textures that layers are drawn into.
//!
//! Only one framebuffer's layers are in an atlas at a time. So all framebuffers with the same formats at the same points
//! share one, which grows to the largest of them, and is freed with the last.

use js_sys::{Array, JsString, Map, Set};
use wva_boundary::{Gl, JsValue, RawContext, record};
use wva_context::Reporter;
use wva_plan::Tiles;

use crate::attachment::{Attachment, attach_2d};

record! {
    /// A hidden framebuffer, which takes the application's draws.
    pub struct Page {
        framebuffer: Option<JsValue>,
        /// The textures that it owns, one for each of the application's attachments.
        textures: Option<Array>,
        draw_buffers: u32,
    }
}

impl Page {
    pub fn empty(gl: &RawContext) -> Self {
        let page = Self::blank();
        page.framebuffer().set(Some(gl.create_framebuffer()));
        page.textures().set(Some(Array::new()));
        page.draw_buffers().set(1);
        page
    }

    /// This changes the bindings of `DRAW_FRAMEBUFFER` and `TEXTURE_2D`.
    fn new(gl: &RawContext, attachments: &[Attachment], [width, height]: [u32; 2]) -> Self {
        let page = Self::empty(gl);
        page.bind(gl, 1);
        let allocate = |attachment: &Attachment| {
            let texture = gl.create_texture();
            gl.bind_texture(Gl::TEXTURE_2D, &texture);
            gl.texture_storage(Gl::TEXTURE_2D, 1, attachment.format().get(), width, height);
            attach_2d(gl, Gl::DRAW_FRAMEBUFFER, attachment.point().get(), &texture);
            texture
        };
        page.textures().set(Some(attachments.iter().map(allocate).collect()));
        page
    }

    pub fn object(&self) -> JsValue {
        self.framebuffer().get().unwrap_or_default()
    }

    pub fn texture(&self, attachment: usize) -> JsValue {
        self.textures().get().unwrap_or_default().get(attachment as u32)
    }

    pub fn bind(&self, gl: &RawContext, draw_buffers: u32) {
        gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &self.object());
        if self.draw_buffers().get() != draw_buffers {
            self.draw_buffers().set(draw_buffers);
            set_draw_buffers(gl, draw_buffers);
        }
    }
}

/// Turns on the bound draw framebuffer's draw buffers that have a bit.
fn set_draw_buffers(gl: &RawContext, bits: u32) {
    let buffer =
        |index: u32| JsValue::from(if bits >> index & 1 == 1 { Gl::COLOR_ATTACHMENT0 + index } else { Gl::NONE });
    gl.draw_buffers(&(0..=bits.max(1).ilog2()).map(buffer).collect::<Array>());
}

fn delete_pages(gl: &RawContext, pages: &Array) {
    for page in pages.iter().map(Page::from) {
        gl.delete_framebuffer(&page.object());
        page.textures().get().unwrap_or_default().iter().for_each(|texture| gl.delete_texture(&texture));
    }
}

record! {
    pub struct Atlas {
        /// Its key in the map of atlases.
        formats: Option<JsString>,
        pages: Option<Array>,
        width: u32,
        height: u32,
        users: u32,
    }
}

impl Atlas {
    /// Finds or makes the atlas for a framebuffer, and adds it to those that this has `used`. It is `None` without the
    /// memory for it.
    pub fn acquire(
        gl: &RawContext,
        reporter: &Reporter,
        atlases: &Map,
        (used, attachments): (&Set, &[Attachment]),
        tiles: Tiles,
    ) -> Option<Self> {
        let describe = |each: &Attachment| format!("{} {} ", each.point().get(), each.format().get());
        let formats = JsString::from(attachments.iter().map(describe).collect::<String>());
        let atlas = Some(atlases.get(&formats)).filter(JsValue::is_object).map_or_else(Self::blank, Self::from);
        if !atlas.make_room(gl, reporter, attachments, tiles) {
            return None;
        }
        let value = JsValue::from(atlas.clone());
        if !used.has(&value) {
            used.add(&value);
            atlases.set(&formats, &value);
            atlas.formats().set(Some(formats));
            atlas.users().set(atlas.users().get() + 1);
        }
        Some(atlas)
    }

    /// Frees the atlases that only one framebuffer has `used`.
    pub fn release_all(gl: &RawContext, atlases: &Map, used: &Set) {
        for atlas in Array::from(used).iter().map(Self::from) {
            atlas.users().set(atlas.users().get() - 1);
            if atlas.users().get() == 0 {
                delete_pages(gl, &atlas.all_pages());
                atlases.delete(&atlas.formats().get().into());
            }
        }
    }

    pub fn size(&self) -> [u32; 2] {
        [self.width().get(), self.height().get()]
    }

    pub fn page(&self, index: u32) -> Page {
        self.all_pages().get(index).into()
    }

    pub fn has_page(&self, framebuffer: &JsValue) -> bool {
        self.all_pages().iter().any(|page| Page::from(page).object() == *framebuffer)
    }

    fn all_pages(&self) -> Array {
        self.pages().get().unwrap_or_default()
    }

    /// After a failure, the atlas is as it was.
    fn make_room(&self, gl: &RawContext, reporter: &Reporter, attachments: &[Attachment], tiles: Tiles) -> bool {
        let (old, old_size, needed) = (self.all_pages(), self.size(), tiles.page_size());
        let (size, count) = ([0, 1].map(|axis| old_size[axis].max(needed[axis])), old.length().max(tiles.page_count()));
        if (size, count) == (old_size, old.length()) {
            return true;
        }
        reporter.take_over_errors(gl);
        let saved = [Gl::TEXTURE_BINDING_2D, Gl::DRAW_FRAMEBUFFER_BINDING].map(|binding| gl.parameter(binding));
        let new: Array = (0..count).map(|_| JsValue::from(Page::new(gl, attachments, size))).collect();
        gl.bind_texture(Gl::TEXTURE_2D, &saved[0]);
        gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &saved[1]);
        if reporter.take_over_errors(gl) {
            delete_pages(gl, &new);
            return false;
        }
        delete_pages(gl, &old);
        self.pages().set(Some(new));
        self.width().set(size[0]);
        self.height().set(size[1]);
        true
    }
}
