//! The complete layered framebuffer that is bound for drawing: where each layer's pixels are, and what is really bound.
//!
//! A layer moves into its tile before the first draw to it, unless a clear has filled the tile. It moves back before
//! anything else can see the texture. So no call that only samples needs a hook.

use wva_boundary::{Gl, JsValue, RawContext};
use wva_plan::Tiles;

use crate::attachment::attach_2d;
use crate::blits::{self, Direction};
use crate::hidden::Hidden;

/// What is really bound for drawing.
#[derive(Clone, Copy, PartialEq)]
enum Real {
    Application,
    /// A page of the atlas.
    Page(u32),
    /// `Hidden::layer_page`, with this layer of the application's textures.
    Layer(u32),
}

pub struct Target {
    pub tiles: Tiles,
    /// As in `Framebuffer`.
    pub draw_buffers: u32,
    /// For each attachment and layer, whether the tile has the pixels.
    in_atlas: Vec<Vec<bool>>,
    real: Real,
    /// Whether `bind_page` binds the atlas, rather than the layers themselves.
    uses_atlas: bool,
}

impl Target {
    pub fn new(attachment_count: usize, tiles: Tiles, draw_buffers: u32) -> Self {
        let in_atlas = vec![vec![false; tiles.layer_count() as usize]; attachment_count];
        Self { tiles, draw_buffers, in_atlas, real: Real::Application, uses_atlas: false }
    }

    /// Moves the layers that `wanted` accepts, given an attachment's index and a layer, unless they are there already.
    pub fn move_layers(
        &mut self,
        gl: &RawContext,
        hidden: &Hidden,
        direction: Direction,
        wanted: impl Fn(usize, u32) -> bool,
    ) {
        let goal = direction == Direction::IntoAtlas;
        let arrives = |index: usize, (layer, place): (u32, &mut bool)| {
            (*place != goal && wanted(index, layer)).then(|| *place = goal).and(Some(layer))
        };
        let moving: Vec<Vec<u32>> = (self.in_atlas.iter_mut().enumerate())
            .map(|(index, places)| (0..).zip(places).filter_map(|each| arrives(index, each)).collect())
            .collect();
        let Some(atlas) = moving.iter().any(|layers| !layers.is_empty()).then(|| hidden.atlas()).flatten() else {
            return;
        };
        blits::between(gl, &hidden.blit_ends(), || {
            for (attachment, layers) in hidden.attachments().iter().enumerate().zip(moving) {
                blits::copy(gl, (&atlas, self.tiles), attachment, direction, layers.into_iter());
            }
        });
    }

    /// Says where all pixels of an attachment are, without a copy: a clear has replaced them, or they are not needed.
    pub fn assume(&mut self, attachment: usize, is_in_atlas: bool) {
        self.in_atlas[attachment].fill(is_in_atlas);
    }

    /// Chooses what `bind_page` binds: the pages of `tiles`, which are these or those `without_atlas`.
    pub fn draw_on(&mut self, tiles: Tiles) {
        self.uses_atlas = tiles.has_atlas();
    }

    /// The page that is really bound, if any.
    pub fn bound_page(&self) -> Option<u32> {
        match (self.real, self.uses_atlas) {
            (Real::Page(page), true) | (Real::Layer(page), false) => Some(page),
            _ => None,
        }
    }

    pub fn bind_page(&mut self, gl: &RawContext, hidden: &Hidden, page: u32) {
        self.bind(gl, hidden, if self.uses_atlas { Real::Page(page) } else { Real::Layer(page) });
    }

    /// Binds the application's own object again, and returns whether another one was bound.
    pub fn bind_application(&mut self, gl: &RawContext, hidden: &Hidden) -> bool {
        self.bind(gl, hidden, Real::Application)
    }

    fn bind(&mut self, gl: &RawContext, hidden: &Hidden, wanted: Real) -> bool {
        let before = std::mem::replace(&mut self.real, wanted);
        if before == wanted {
            return false;
        }
        let had_layer = matches!(before, Real::Layer(_));
        if had_layer && !matches!(wanted, Real::Layer(_)) {
            for attachment in hidden.attachments() {
                attach_2d(gl, Gl::DRAW_FRAMEBUFFER, attachment.point().get(), &JsValue::NULL);
            }
        }
        match wanted {
            Real::Application => gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &hidden.bound().get().unwrap_or_default()),
            Real::Page(page) => hidden.atlas().iter().for_each(|atlas| atlas.page(page).bind(gl, self.draw_buffers)),
            Real::Layer(layer) => {
                if !had_layer {
                    hidden.layer_page().bind(gl, self.draw_buffers);
                }
                for attachment in hidden.attachments() {
                    attachment.attacher(gl, Gl::DRAW_FRAMEBUFFER, attachment.point().get())(layer);
                }
            }
        }
        true
    }
}
