//! Follows the sizes and formats of the textures that have layers, as WebGL has no query for them.

use js_sys::Array;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsValue, RawContext, record};
use wva_context::Reporter;

const FACES: u32 = 6;
/// No texture has more levels than this.
const MAX_LEVELS: u32 = 32;
/// No texture is larger than this in any direction.
const MAX_LENGTH: u32 = 1 << 16;
/// Each target with its binding.
const TARGETS: [(u32, u32); 4] = [
    (Gl::TEXTURE_2D, Gl::TEXTURE_BINDING_2D),
    (Gl::TEXTURE_CUBE_MAP, Gl::TEXTURE_BINDING_CUBE_MAP),
    (Gl::TEXTURE_2D_ARRAY, Gl::TEXTURE_BINDING_2D_ARRAY),
    (Gl::TEXTURE_3D, Gl::TEXTURE_BINDING_3D),
];

/// One level of a texture. A cube map's depth is 6.
#[derive(Clone, Copy, PartialEq)]
pub struct Level {
    pub size: [u32; 2],
    pub depth: u32,
    pub format: u32,
}

record! {
    struct StoredLevel {
        width: u32,
        height: u32,
        depth: u32,
        format: u32,
    }
}

record! {
    pub struct Texture {
        pub target: u32,
        /// The `StoredLevel`s that the application has allocated itself, by level and face.
        levels: Option<Array>,
        /// A bit for each level that the browser has accepted in a framebuffer since it was allocated.
        pub renderable_levels: u32,
        is_immutable: bool,
        /// Whether the browser has confirmed that the texture exists, and it has not been deleted since.
        pub exists: bool,
    }
}

impl Texture {
    fn stored(&self) -> Array {
        self.levels().get().unwrap_or_default()
    }

    /// A level that was not allocated by itself follows from the nearest one before it.
    fn face(&self, level: u32, face: u32) -> Option<Level> {
        let stored = self.stored();
        let at = |base: u32| Some((base, Some(stored.get(FACES * base + face)).filter(JsValue::is_object)?));
        let (base, found) = (0..=level).rev().find_map(at)?;
        let (found, reduced) = (StoredLevel::from(found), |length: u32| (length >> (level - base)).max(length.min(1)));
        let depth = found.depth().get();
        Some(Level {
            size: [found.width().get(), found.height().get()].map(reduced),
            depth: if self.target().get() == Gl::TEXTURE_3D { reduced(depth) } else { depth },
            format: found.format().get(),
        })
    }

    /// `None` if the level is unknown, or if a cube map's faces differ.
    pub fn level(&self, level: u32) -> Option<Level> {
        let faces = if self.target().get() == Gl::TEXTURE_CUBE_MAP { FACES } else { 1 };
        self.face(level, 0).filter(|&first| (1..faces).all(|face| self.face(level, face) == Some(first)))
    }
}

/// The arguments of a call that allocates.
#[derive(Clone, Copy)]
pub struct Allocation {
    pub target: u32,
    /// `None` for `texStorage2D` and `texStorage3D`, which allocate all levels.
    pub number: Option<u32>,
    pub level: Level,
}

impl Allocation {
    fn is_possible(self) -> bool {
        let Level { size: [width, height], depth, .. } = self.level;
        self.number < Some(MAX_LEVELS) && width.max(height).max(depth) <= MAX_LENGTH
    }

    fn face(self) -> u32 {
        Some(self.target.wrapping_sub(Gl::TEXTURE_CUBE_MAP_POSITIVE_X)).filter(|&face| face < FACES).unwrap_or(0)
    }
}

/// The texture with layers that a call with this `target` works on, and the texture's own target.
pub fn bound_to(gl: &RawContext, target: u32) -> Option<(JsValue, u32)> {
    let is_face = matches!(target, Gl::TEXTURE_CUBE_MAP_POSITIVE_X..=Gl::TEXTURE_CUBE_MAP_NEGATIVE_Z);
    let target = if is_face { Gl::TEXTURE_CUBE_MAP } else { target };
    let &(_, binding) = TARGETS[1..].iter().find(|&&(known, _)| known == target)?;
    Some((Some(gl.parameter(binding)).filter(JsValue::is_object)?, target))
}

/// Finds the target by trial. `TEXTURE_2D` comes first, as only those textures normally have no record.
fn find_target(gl: &RawContext, reporter: &Reporter, texture: &JsValue) -> Option<u32> {
    let is_bound = |&(_, binding): &(u32, u32)| gl.parameter(binding) == *texture;
    let can_be_bound = |&(target, binding): &(u32, u32)| {
        reporter.take_over_errors(gl);
        let saved = gl.parameter(binding);
        gl.bind_texture(target, texture);
        let is_accepted = is_bound(&(target, binding));
        gl.bind_texture(target, &saved);
        reporter.drop_browser_errors(gl);
        is_accepted
    };
    Some(TARGETS.into_iter().find(is_bound).or_else(|| TARGETS.into_iter().find(can_be_bound))?.0)
}

#[derive(Default)]
pub struct Textures {
    records: WeakTable<Texture>,
    /// The call that is under way, and whether it would replace a level that is known.
    pending: Option<(Allocation, bool)>,
    generation: u32,
}

impl Textures {
    pub fn get(&self, object: &JsValue) -> Option<Texture> {
        self.records.get(object)
    }

    /// Changes whenever a texture may have become unfit for a framebuffer, or has got another size or format.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    pub fn did_change(&mut self) {
        self.generation = self.generation.wrapping_add(1);
    }

    fn create(&self, object: &JsValue, target: u32) -> Texture {
        let texture = Texture::blank();
        texture.target().set(target);
        texture.levels().set(Some(Array::new()));
        self.records.insert(object, texture.clone());
        texture
    }

    /// `None` if `object` is no texture of this context, has never been bound, or is deleted.
    pub fn find(&self, gl: &RawContext, reporter: &Reporter, object: &JsValue) -> Option<Texture> {
        let known = self.get(object);
        // The query waits for the GPU process, so it is made once for each texture.
        if !known.as_ref().is_some_and(|known| known.exists().get()) && !gl.is_texture(object) {
            return None;
        }
        let texture = known.or_else(|| Some(self.create(object, find_target(gl, reporter, object)?)))?;
        texture.exists().set(true);
        Some(texture)
    }

    pub fn will_delete(&mut self, object: &JsValue) {
        if let Some(texture) = self.get(object) {
            texture.exists().set(false);
            self.did_change();
        }
    }

    /// Only `getError` tells whether the browser has refused a call, and it waits for the GPU process. So that is asked
    /// only if the call would replace what is known. A first level that was refused leaves a framebuffer incomplete,
    /// unless the texture was allocated before `install`.
    pub fn will_allocate(&mut self, gl: &RawContext, reporter: &Reporter, call: Allocation) {
        self.pending = None;
        let Some((object, _)) = bound_to(gl, call.target).filter(|_| call.is_possible()) else { return };
        let replaces = self.get(&object).is_some_and(|texture| match call.number {
            Some(number) => texture.face(number, call.face()).is_some_and(|known| known != call.level),
            None => texture.stored().length() > 0,
        });
        if replaces {
            reporter.take_over_errors(gl);
        }
        self.pending = Some((call, replaces));
    }

    pub fn did_allocate(&mut self, gl: &RawContext, reporter: &Reporter) {
        let Some((call, replaces)) = self.pending.take() else { return };
        let Some((object, target)) = bound_to(gl, call.target) else { return };
        if replaces && reporter.take_over_errors(gl) {
            return;
        }
        let (texture, stored) =
            (self.get(&object).unwrap_or_else(|| self.create(&object, target)), StoredLevel::blank());
        stored.width().set(call.level.size[0]);
        stored.height().set(call.level.size[1]);
        stored.depth().set(call.level.depth);
        stored.format().set(call.level.format);
        let (levels, stored) = (texture.stored(), JsValue::from(stored));
        match call.number {
            Some(number) => levels.set(FACES * number + call.face(), stored),
            None => {
                levels.set_length(FACES);
                levels.fill(&stored, 0, FACES);
            }
        }
        if replaces || call.number.is_none() {
            texture.is_immutable().set(call.number.is_none());
            texture.renderable_levels().set(0);
            self.did_change();
        }
    }

    /// Runs before the texture's base or maximum level changes. Returns whether that can make an attachment incomplete.
    pub fn will_change_range(&mut self, object: &JsValue) -> bool {
        let mutable = self.get(object).filter(|texture| !texture.is_immutable().get());
        mutable.inspect(|texture| texture.renderable_levels().set(0)).inspect(|_| self.did_change()).is_some()
    }

    /// From now on, the levels after the base level follow from it.
    pub fn did_make_mipmaps(&mut self, gl: &RawContext, target: u32) {
        let levels = bound_to(gl, target).and_then(|(object, _)| Some(self.get(&object)?.stored()));
        if let Some(levels) = levels.filter(|levels| levels.length() > FACES) {
            let base = gl.texture_number(target, Gl::TEXTURE_BASE_LEVEL).min(MAX_LEVELS);
            levels.set_length(levels.length().min(FACES * (base + 1)));
            self.did_change();
        }
    }
}
