//! Follows the application's calls on textures and framebuffers.
//!
//! A `will_` method runs before the browser has the call, and a `did_` method after.

use wva_boundary::{Gl, JsValue, RawContext};
use wva_context::Reporter;
use wva_state::error::BadCall;

use crate::atlas::Atlas;
use crate::attachment::Attachment;
use crate::framebuffers::{attached_object, binding_of, draw_buffer_bits, points_of};
use crate::textures::{self, Allocation};
use crate::{Binding, Layers};

impl Layers {
    fn draws_to(&self, gl: &RawContext, texture: &JsValue) -> bool {
        self.tiles().is_some() && self.hidden(gl).attachments().iter().any(|each| each.object() == *texture)
    }

    /// Runs before a call that reads, changes or deletes the texture. Any texture may make a framebuffer complete.
    fn will_use_texture(&mut self, gl: &RawContext, texture: &JsValue) {
        if matches!(self.binding, Binding::Incomplete) || self.draws_to(gl, texture) {
            self.leave(gl);
        }
    }

    pub fn will_use_bound_texture(&mut self, gl: &RawContext, target: u32) {
        if self.application_framebuffer(gl).is_some()
            && let Some((texture, _)) = textures::bound_to(gl, target)
        {
            self.will_use_texture(gl, &texture);
        }
    }

    pub fn will_allocate(&mut self, gl: &RawContext, reporter: &Reporter, call: Allocation) {
        self.will_use_bound_texture(gl, call.target);
        self.textures.will_allocate(gl, reporter, call);
    }

    pub fn did_allocate(&mut self, gl: &RawContext, reporter: &Reporter) {
        self.textures.did_allocate(gl, reporter);
    }

    pub fn will_change_level_range(&mut self, gl: &RawContext, target: u32) {
        let texture = textures::bound_to(gl, target).filter(|(texture, _)| self.textures.will_change_range(texture));
        texture.inspect(|(texture, _)| self.will_use_texture(gl, texture));
    }

    pub fn did_make_mipmaps(&mut self, gl: &RawContext, target: u32) {
        self.textures.did_make_mipmaps(gl, target);
    }

    pub fn will_delete_texture(&mut self, gl: &RawContext, texture: &JsValue) {
        self.will_use_texture(gl, texture);
        self.textures.will_delete(texture);
    }

    pub fn will_bind(&mut self, gl: &RawContext, target: u32, framebuffer: &JsValue) {
        if binding_of(target) == Some(Gl::DRAW_FRAMEBUFFER_BINDING) {
            // Engines bind a framebuffer again for each pass, which needs no copies.
            let is_same = self.application_framebuffer(gl).as_ref() == Some(framebuffer);
            if is_same { self.bind_application(gl) } else { self.leave(gl) }
        }
    }

    pub fn will_delete_framebuffer(&mut self, gl: &RawContext, object: &JsValue) {
        if self.application_framebuffer(gl).as_ref() == Some(object) {
            self.leave(gl);
        }
        if let Some(framebuffer) = self.framebuffers.remove(object) {
            Atlas::release_all(gl, &self.hidden(gl).atlases(), &framebuffer.atlases_used());
        }
    }

    /// Validates `framebufferTexture`, and returns the texture's target. The hooks then attach its first layer.
    pub fn will_attach_layers(
        &mut self,
        gl: &RawContext,
        reporter: &Reporter,
        (target, point): (u32, u32),
        (texture, level): (&JsValue, i32),
    ) -> Result<u32, BadCall> {
        let allowed = "FRAMEBUFFER, DRAW_FRAMEBUFFER or READ_FRAMEBUFFER";
        let binding = binding_of(target).ok_or(BadCall::UnknownEnum { name: "target", value: target, allowed })?;
        if !gl.parameter(binding).is_object() {
            return Err(BadCall::NoFramebuffer);
        }
        let limits = self.limits(gl);
        limits.validate_point(point)?;
        let mut texture_target = Gl::TEXTURE_2D;
        if !texture.is_null() {
            texture_target = self.textures.find(gl, reporter, texture).ok_or(BadCall::NoSuchTexture)?.target().get();
            limits.validate_level(texture_target, level)?;
        }
        self.leave(gl);
        self.framebuffers.bound_to(gl, target).inspect(|framebuffer| framebuffer.detach(point));
        Ok(texture_target)
    }

    /// Completes a `framebufferTexture` that was valid.
    pub fn did_attach_layers(
        &mut self,
        gl: &RawContext,
        (target, point): (u32, u32),
        (object, level): (&JsValue, u32),
    ) {
        if let Some(texture) = self.textures.get(object).filter(|texture| texture.target().get() != Gl::TEXTURE_2D) {
            let limit = self.limits(gl).draw_buffers;
            self.framebuffers.follow(gl, target, limit).attach(&Attachment::new(point, (object, texture), level));
            self.adopt_binding(gl);
        }
    }

    /// Runs before one of WebGL's own calls attaches `image`.
    pub fn will_attach(&mut self, gl: &RawContext, reporter: &Reporter, (target, point): (u32, u32), image: &JsValue) {
        self.leave(gl);
        let framebuffer = self.framebuffers.bound_to(gl, target).inspect(|each| each.complete().set(None));
        // Where the image stays the same, only `getError` can tell whether the browser has accepted the call.
        self.may_narrow_attachment =
            framebuffer.is_some_and(|each| points_of(point).any(|point| each.layered_at(point, image).is_some()));
        if self.may_narrow_attachment {
            reporter.take_over_errors(gl);
        }
    }

    pub fn did_attach(&mut self, gl: &RawContext, reporter: &Reporter, (target, point): (u32, u32), image: &JsValue) {
        let Some(framebuffer) = self.framebuffers.bound_to(gl, target) else { return };
        let is_accepted = match std::mem::take(&mut self.may_narrow_attachment) {
            true => !reporter.take_over_errors(gl),
            false => {
                self.limits(gl).validate_point(point).is_ok()
                    && points_of(point).all(|point| attached_object(gl, target, point) == *image)
            }
        };
        if is_accepted {
            framebuffer.detach(point);
            self.adopt_binding(gl);
        }
    }

    /// `bind_application` must have run before the call.
    pub fn did_set_draw_buffers(&mut self, gl: &RawContext, buffers: &[u32]) {
        let Some(framebuffer) = self.framebuffers.bound_to(gl, Gl::DRAW_FRAMEBUFFER) else { return };
        let Some(bits) = draw_buffer_bits(buffers, self.limits(gl).draw_buffers) else { return };
        framebuffer.draw_buffers().set(bits);
        if let Binding::Layered(target) = &mut self.binding {
            target.draw_buffers = bits;
        }
    }

    /// An attachment that `invalidateFramebuffer` names is not copied out.
    pub fn did_invalidate(&mut self, gl: &RawContext, target: u32, points: &[u32]) {
        let limits = self.limits(gl);
        let is_valid = points.iter().all(|&point| limits.validate_point(point).is_ok());
        let framebuffer = binding_of(target).filter(|_| is_valid).map(|binding| gl.parameter(binding));
        let Some((target, hidden)) = self.target(gl).filter(|(_, hidden)| hidden.bound().get() == framebuffer) else {
            return;
        };
        let is_named = |point: u32| points.iter().flat_map(|&named| points_of(named)).any(|named| named == point);
        for (index, attachment) in hidden.attachments().iter().enumerate() {
            if points_of(attachment.point().get()).all(is_named) {
                target.assume(index, false);
            }
        }
    }

    /// `None` leaves the answer of `checkFramebufferStatus` to the browser.
    pub fn status(&mut self, gl: &RawContext, reporter: &Reporter, target: u32) -> Option<u32> {
        self.bind_application(gl);
        self.check(gl, reporter, target)?.1.err()
    }

    /// Runs before a read, or before a blit if it `also_draws`. The browser would accept layer 0 of a framebuffer whose
    /// layers make it incomplete.
    pub fn will_read(&mut self, gl: &RawContext, reporter: &Reporter, also_draws: bool) -> Result<(), BadCall> {
        self.leave(gl);
        let mut targets = [Gl::READ_FRAMEBUFFER, Gl::DRAW_FRAMEBUFFER].into_iter().take(1 + usize::from(also_draws));
        if targets.any(|target| self.status(gl, reporter, target).is_some()) {
            return Err(BadCall::IncompleteFramebuffer);
        }
        Ok(())
    }

    /// `FRAMEBUFFER_ATTACHMENT_LAYERED`, for arguments that the browser has accepted.
    pub fn is_layered(&self, gl: &RawContext, target: u32, point: u32) -> bool {
        self.framebuffers.bound_to(gl, target).is_some_and(|framebuffer| {
            points_of(point).all(|point| framebuffer.layered_at(point, &attached_object(gl, target, point)).is_some())
        })
    }
}
