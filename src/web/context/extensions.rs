//! The browser's extensions that bear on a draw, and whether the application has them.
//!
//! We *borrow* one that we need, or whose state we must know, and then refuse its enums as the browser would have.
//! WebGL cannot be asked whether an extension was turned on before `install`, short of an error on the console.
//! For those with GLSL names, `probe` finds out. The others count as the application's on any sign of use.

use js_sys::{JsString, Object};
use wasm_bindgen::prelude::*;

use super::probe::Probe;
use crate::error::BadCall;
use crate::glsl::CLIP_EXTENSION;
use crate::plan::ClipVolume;
use crate::web::{Core, Host};

const CLIP_ORIGIN: u32 = 0x935C;
const CLIP_DEPTH_MODE: u32 = 0x935D;
const LOWER_LEFT: u32 = 0x8CA1;
const UPPER_LEFT: u32 = 0x8CA2;
const NEGATIVE_ONE_TO_ONE: u32 = 0x935E;
const ZERO_TO_ONE: u32 = 0x935F;
pub const DEPTH_CLAMP: u32 = 0x864F;

const MACROS: [(Extension, &str); 2] =
    [(Extension::ClipDistances, CLIP_EXTENSION), (Extension::MultiDraw, "GL_ANGLE_multi_draw")];

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, js_name = getExtension)]
    fn extension(this: &Host, name: &str) -> Option<Object>;
    /// Hooks the object's calls, which the application may hold from before `install`.
    #[wasm_bindgen(method, js_name = hookExtension)]
    fn hook_extension(this: &Host, extension: &Object, name: &str);
    #[wasm_bindgen(method, setter = hidesEnums)]
    fn set_hides_enums(this: &Host, hides: bool);
}

#[derive(Clone, Copy, PartialEq)]
pub enum Extension {
    ClipDistances,
    MultiDraw,
    ClipControl,
    DepthClamp,
}

impl Extension {
    const ALL: [Self; 4] = [Self::ClipDistances, Self::MultiDraw, Self::ClipControl, Self::DepthClamp];

    fn name(self) -> &'static str {
        ["WEBGL_clip_cull_distance", "WEBGL_multi_draw", "EXT_clip_control", "EXT_depth_clamp"][self as usize]
    }

    fn of_enum(value: u32) -> Option<Self> {
        match value {
            0x0D32 | 0x82F9 | 0x82FA | 0x3000..=0x3007 => Some(Self::ClipDistances),
            CLIP_ORIGIN | CLIP_DEPTH_MODE => Some(Self::ClipControl),
            DEPTH_CLAMP => Some(Self::DepthClamp),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Status {
    #[default]
    NotAsked,
    Missing,
    Borrowed,
    Own,
}

#[derive(Default)]
pub struct Extensions {
    pub volume: ClipVolume,
    statuses: [Status; 4],
    probe: Probe,
    has_adopted: bool,
}

impl Extensions {
    fn status(&self, extension: Extension) -> Status {
        self.statuses[extension as usize]
    }

    /// Turns the extension on if nobody has, and says whether the browser has it.
    pub fn borrow(&mut self, gl: &Host, extension: Extension) -> bool {
        if self.status(extension) == Status::NotAsked {
            self.start_probe(gl);
            self.statuses[extension as usize] = Status::Missing;
            if let Some(object) = gl.extension(extension.name()) {
                gl.hook_extension(&object, extension.name());
                gl.set_hides_enums(true);
                let is_in_use = self.read_state(gl, extension);
                self.statuses[extension as usize] = if is_in_use { Status::Own } else { Status::Borrowed };
            }
        }
        self.status(extension) != Status::Missing
    }

    /// Says whether the state is other than the initial one.
    fn read_state(&mut self, gl: &Host, extension: Extension) -> bool {
        let before = self.volume;
        match extension {
            Extension::ClipControl => self.did_set_clip_control(gl.limit(CLIP_ORIGIN), gl.limit(CLIP_DEPTH_MODE)),
            Extension::DepthClamp => self.volume.clamps_depth = gl.is_enabled(DEPTH_CLAMP),
            Extension::ClipDistances | Extension::MultiDraw => {}
        }
        self.volume != before
    }

    pub fn is_own(&mut self, gl: &Host, extension: Extension) -> bool {
        if self.status(extension) == Status::Own {
            return true;
        }
        self.start_probe(gl);
        // For the others any find counts: an engine that takes every extension at its start may use bare enums.
        let name = MACROS.iter().find(|(known, _)| *known == extension).map_or("GL_ANGLE", |(_, name)| name);
        self.probe.has_found(gl, name)
    }

    fn start_probe(&mut self, gl: &Host) {
        let unknown = MACROS.iter().filter(|(extension, _)| self.statuses[*extension as usize] == Status::NotAsked);
        self.probe.start(gl, &mut unknown.map(|(_, name)| *name));
    }

    /// Before the first draw that may need us: from then on, no draw and no clip control may pass unseen.
    pub fn adopt_earlier(&mut self, gl: &Host) {
        if !std::mem::replace(&mut self.has_adopted, true) {
            self.borrow(gl, Extension::ClipControl);
            if self.is_own(gl, Extension::MultiDraw) {
                self.borrow(gl, Extension::MultiDraw);
            }
        }
    }

    pub fn did_switch_depth_clamp(&mut self, gl: &Host, enabled: bool) {
        // If the extension is off, this repeats the error that the application's call has just raised.
        if self.status(Extension::DepthClamp) == Status::Own || !gl.parameter(DEPTH_CLAMP).is_null() {
            self.statuses[Extension::DepthClamp as usize] = Status::Own;
            self.volume.clamps_depth = enabled;
        }
    }

    fn did_set_clip_control(&mut self, origin: u32, depth_mode: u32) {
        if matches!((origin, depth_mode), (LOWER_LEFT | UPPER_LEFT, NEGATIVE_ONE_TO_ONE | ZERO_TO_ONE)) {
            (self.volume.y_down, self.volume.zero_to_one) = (origin == UPPER_LEFT, depth_mode == ZERO_TO_ONE);
        }
    }
}

#[wasm_bindgen]
impl Core {
    /// The application has shown that it holds the extension `name`, in any case of letters.
    #[wasm_bindgen(js_name = didUseExtension)]
    pub fn did_use_extension(&mut self, gl: &Host, name: &str) {
        if let Some(extension) = Extension::ALL.into_iter().find(|known| known.name().eq_ignore_ascii_case(name))
            && std::mem::replace(&mut self.extensions.statuses[extension as usize], Status::Own) == Status::NotAsked
        {
            self.extensions.read_state(gl, extension);
        }
    }

    #[wasm_bindgen(js_name = didSetClipControl)]
    pub fn did_set_clip_control(&mut self, origin: u32, depth_mode: u32) {
        self.extensions.did_set_clip_control(origin, depth_mode);
    }

    /// Raises the error for an enum that only our borrowing has made legal.
    #[wasm_bindgen(js_name = refusesEnum)]
    pub fn refuses_enum(&mut self, gl: &Host, call: &JsString, value: u32) -> bool {
        let hidden = Extension::of_enum(value).filter(|&extension| {
            self.extensions.status(extension) == Status::Borrowed && !self.extensions.is_own(gl, extension)
        });
        if let Some(extension) = hidden {
            self.reporter.reject(gl, call, BadCall::ExtensionOff { value, extension: extension.name() });
        }
        hidden.is_some()
    }
}
