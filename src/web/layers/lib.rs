//! Layered framebuffers. A WebGL2 framebuffer holds one layer, so draws go to a hidden one: see `wva_plan::Tiles`.
//!
//! This file follows the draw framebuffer's binding. `calls` has the application's other calls, `target` the place of
//! each layer's pixels, and `clears` the clears.

mod atlas;
mod attachment;
mod blits;
mod calls;
mod clears;
mod completeness;
mod format;
mod framebuffers;
mod hidden;
mod limits;
mod target;
mod textures;

use wva_boundary::record::WeakTable;
use wva_boundary::{Dirty, Gl, JsValue, RawContext};
use wva_context::Reporter;
use wva_plan::Tiles;

use atlas::Atlas;
use blits::Direction;
use clears::Clearing;
pub use clears::{Clear, ClearCall};
use completeness::Complete;
pub use format::sized;
use framebuffers::{Framebuffer, Framebuffers};
use hidden::Hidden;
use limits::Limits;
use target::Target;
use textures::Textures;
pub use textures::{Allocation, Level};

const OUT_OF_MEMORY: &str =
    "there is no memory for a layered framebuffer's atlas, so each layer takes a draw of its own";

/// What is known of the application's draw framebuffer.
#[derive(Default)]
enum Binding {
    #[default]
    WithoutLayers,
    /// It may be layered. The check waits for a draw or a clear, as the attachments change one by one.
    Unchecked,
    /// A framebuffer without attachments stands in for it, so that the browser refuses draws and clears.
    Incomplete,
    Layered(Target),
}

#[derive(Default)]
pub struct Layers {
    textures: Textures,
    framebuffers: Framebuffers,
    /// Keyed by the context.
    hidden: WeakTable<Hidden>,
    /// `None` until the application's first `framebufferTexture`.
    limits: Option<Limits>,
    binding: Binding,
    clearing: Option<Clearing>,
    /// Whether the call that is under way attaches one layer of a texture in place of all its layers.
    may_narrow_attachment: bool,
}

/// Every prepared draw depends on this bit, so that one without layers needs no other.
fn end_prepared_draw(gl: &RawContext) {
    gl.mark_dirty(Dirty::Viewports as u32);
}

impl Layers {
    fn hidden(&self, gl: &RawContext) -> Hidden {
        Hidden::of(&self.hidden, gl)
    }

    fn limits(&mut self, gl: &RawContext) -> Limits {
        *self.limits.get_or_insert_with(|| Limits::query(gl))
    }

    fn target(&mut self, gl: &RawContext) -> Option<(&mut Target, Hidden)> {
        let Binding::Layered(target) = &mut self.binding else { return None };
        Some((target, Hidden::of(&self.hidden, gl)))
    }

    /// The application's draw framebuffer, if the browser may have another one bound.
    pub fn application_framebuffer(&self, gl: &RawContext) -> Option<JsValue> {
        matches!(self.binding, Binding::Incomplete | Binding::Layered(_)).then(|| self.hidden(gl).bound().get())?
    }

    /// Whether the draw framebuffer that is really bound is one that has had a layered attachment.
    pub fn is_followed(&self, gl: &RawContext) -> bool {
        self.framebuffers.bound_to(gl, Gl::DRAW_FRAMEBUFFER).is_some()
    }

    /// This must run after each change of the draw framebuffer or its attachments, and `leave` before.
    pub fn adopt_binding(&mut self, gl: &RawContext) {
        if self.application_framebuffer(gl).is_some() || self.limits.is_none() {
            return;
        }
        self.binding = Binding::WithoutLayers;
        if self.is_followed(gl) {
            self.binding = Binding::Unchecked;
            end_prepared_draw(gl);
        }
    }

    /// Binds the application's own object, for a call that works on the framebuffer and not on its pixels.
    pub fn bind_application(&mut self, gl: &RawContext) {
        if matches!(self.binding, Binding::Incomplete) {
            self.leave(gl);
        } else if self.target(gl).is_some_and(|(target, hidden)| target.bind_application(gl, &hidden)) {
            end_prepared_draw(gl);
        }
    }

    /// Leaves the browser as the application believes it to be, with all that was drawn in the textures.
    pub fn leave(&mut self, gl: &RawContext) {
        let Some(object) = self.application_framebuffer(gl) else { return };
        match self.target(gl) {
            Some((target, hidden)) => {
                target.bind_application(gl, &hidden);
                target.move_layers(gl, &hidden, Direction::IntoTexture, |_, _| true);
            }
            None => gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &object),
        }
        let hidden = self.hidden(gl);
        hidden.bound().set(None);
        hidden.complete().set(None);
        self.binding = Binding::Unchecked;
        end_prepared_draw(gl);
    }

    /// Catches up after the application has made calls without the hooks.
    pub fn adopt_browser_state(&mut self, gl: &RawContext) {
        let real = gl.parameter(Gl::DRAW_FRAMEBUFFER_BINDING);
        if self.application_framebuffer(gl).is_some() && !self.hidden(gl).has_page(&real) {
            // Leaving detaches from the framebuffer that we have bound, so that must be bound again first.
            self.hidden(gl).layer_page().bind(gl, 1);
            self.leave(gl);
            gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &real);
        }
        self.textures.did_change();
        self.adopt_binding(gl);
    }

    /// Judges the framebuffer that is really bound to `target`. It is `None` for one without layered attachments.
    fn check(
        &mut self,
        gl: &RawContext,
        reporter: &Reporter,
        target: u32,
    ) -> Option<(Framebuffer, Result<Complete, u32>)> {
        let framebuffer = self.framebuffers.bound_to(gl, target)?;
        let generation = self.textures.generation();
        if let Some(known) = framebuffer.complete().get().filter(|known| known.generation().get() == generation) {
            return Some((framebuffer, Ok(known)));
        }
        let survey = framebuffer.survey(gl, target, self.limits(gl).colour_points());
        let outcome = (!survey.0.is_empty()).then(|| completeness::check(gl, reporter, target, survey))?;
        framebuffer.complete().set(outcome.clone().inspect(|complete| complete.generation().set(generation)).ok());
        Some((framebuffer, outcome))
    }

    fn enter(&mut self, gl: &RawContext, reporter: &Reporter) -> Binding {
        let Some((framebuffer, outcome)) = self.check(gl, reporter, Gl::DRAW_FRAMEBUFFER) else {
            return Binding::WithoutLayers;
        };
        let (hidden, draw_buffers) = (self.hidden(gl), framebuffer.draw_buffers().get());
        hidden.bound().set(Some(gl.parameter(Gl::DRAW_FRAMEBUFFER_BINDING)));
        let Ok(complete) = outcome else {
            hidden.layer_page().bind(gl, draw_buffers);
            return Binding::Incomplete;
        };
        let (attachments, atlas) = (complete.attachments(), complete.atlas());
        let tiles = Tiles::new(complete.size(), complete.layer_count().get(), self.limits(gl).page_size);
        if tiles.has_atlas() && atlas.get().is_none() && !framebuffer.is_out_of_memory().get() {
            atlas.set(Atlas::acquire(
                gl,
                reporter,
                &hidden.atlases(),
                (&framebuffer.atlases_used(), &attachments),
                tiles,
            ));
            if atlas.get().is_none() {
                framebuffer.is_out_of_memory().set(true);
                reporter.report(gl, Gl::OUT_OF_MEMORY, OUT_OF_MEMORY);
            }
        }
        let tiles = if atlas.get().is_some() { tiles } else { tiles.without_atlas() };
        hidden.complete().set(Some(complete));
        Binding::Layered(Target::new(attachments.len(), tiles, draw_buffers))
    }

    /// The tiles of the draw framebuffer, if it is layered. This must run before a draw or a clear.
    pub fn find_tiles(&mut self, gl: &RawContext, reporter: &Reporter) -> Option<Tiles> {
        if matches!(self.binding, Binding::Unchecked) {
            self.binding = self.enter(gl, reporter);
        }
        self.tiles()
    }

    /// The last answer of `find_tiles`, if it still holds.
    pub fn tiles(&self) -> Option<Tiles> {
        if let Binding::Layered(target) = &self.binding { Some(target.tiles) } else { None }
    }

    /// Brings `layers` to where draws on the pages of `tiles` will find them.
    pub fn will_draw(&mut self, gl: &RawContext, tiles: Tiles, layers: &[u32]) {
        let Some((target, hidden)) = self.target(gl) else { return };
        let mut is_reached = vec![false; tiles.layer_count() as usize];
        layers.iter().for_each(|&layer| is_reached[layer as usize] = true);
        let direction = if tiles.has_atlas() { Direction::IntoAtlas } else { Direction::IntoTexture };
        target.move_layers(gl, &hidden, direction, |_, layer| is_reached[layer as usize]);
        target.draw_on(tiles);
    }

    /// The page that is really bound, if any.
    pub fn bound_page(&self) -> Option<u32> {
        if let Binding::Layered(target) = &self.binding { target.bound_page() } else { None }
    }

    pub fn bind_page(&mut self, gl: &RawContext, page: u32) {
        if self.bound_page() != Some(page)
            && let Some((target, hidden)) = self.target(gl)
        {
            target.bind_page(gl, &hidden, page);
        }
    }

    /// Returns how many parts the clear has, or 0 if the framebuffer is not layered.
    pub fn start_clear(&mut self, gl: &RawContext, reporter: &Reporter, clear: Clear) -> u32 {
        self.find_tiles(gl, reporter);
        let Some((target, hidden)) = self.target(gl) else { return 0 };
        end_prepared_draw(gl);
        let clearing = Clearing::start(gl, &hidden, target, clear);
        let count = clearing.part_count(target);
        self.clearing = Some(clearing);
        count
    }

    /// Binds a part of the clear, and returns its scissor.
    pub fn select_clear_part(&mut self, gl: &RawContext, part: u32) -> Option<[i32; 4]> {
        let Binding::Layered(target) = &mut self.binding else { return None };
        self.clearing.as_ref()?.select_part(gl, &Hidden::of(&self.hidden, gl), target, part)
    }

    pub fn finish_clear(&mut self) {
        if let (Some(clearing), Binding::Layered(target)) = (self.clearing.take(), &mut self.binding) {
            clearing.finish(target);
        }
    }
}
