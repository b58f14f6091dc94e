//! Tracks the browser's extensions that affect a draw, and whether the application has enabled them.
//!
//! An extension that we need, or whose state we must know, is enabled *privately*: we keep refusing its enums as the
//! browser would. WebGL cannot be asked whether an extension was enabled before `install` without an error on the
//! console. `MacroProbe` finds that out for extensions with a GLSL macro. The others count as enabled by the
//! application on any sign of use.

use js_sys::Object;
use wva_boundary::{Gl, RawContext};
use wva_glsl::{CLIP_EXTENSION, PIXEL_LOCAL_EXTENSION};
use wva_plan::ClipVolume;
use wva_state::error::BadCall;
use wva_workarounds::Workaround;

use crate::convention::{Convention, Conventions, PROVOKING_VERTEX, real_convention};
use crate::macro_probe::MacroProbe;

const CLIP_ORIGIN: u32 = 0x935C;
const CLIP_DEPTH_MODE: u32 = 0x935D;
const LOWER_LEFT: u32 = 0x8CA1;
const UPPER_LEFT: u32 = 0x8CA2;
const NEGATIVE_ONE_TO_ONE: u32 = 0x935E;
const ZERO_TO_ONE: u32 = 0x935F;
const POLYGON_MODE: u32 = 0x0B40;
const PIXEL_LOCAL_STORAGE_ACTIVE_PLANES: u32 = 0x96E2;
const LINE: u32 = 0x1B01;
const DEPTH_CLAMP: u32 = 0x864F;

const MACROS: [(Extension, &str); 3] = [
    (Extension::ClipDistances, CLIP_EXTENSION),
    (Extension::MultiDraw, "GL_ANGLE_multi_draw"),
    (Extension::PixelLocalStorage, PIXEL_LOCAL_EXTENSION),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Extension {
    ClipDistances,
    ClipControl,
    DepthClamp,
    MultiDraw,
    BaseInstance,
    MultiDrawBaseInstance,
    PixelLocalStorage,
    ProvokingVertex,
    PolygonMode,
}

impl Extension {
    /// In the enum's order.
    const ALL: [(Self, &str); 9] = [
        (Self::ClipDistances, "WEBGL_clip_cull_distance"),
        (Self::ClipControl, "EXT_clip_control"),
        (Self::DepthClamp, "EXT_depth_clamp"),
        (Self::MultiDraw, "WEBGL_multi_draw"),
        (Self::BaseInstance, "WEBGL_draw_instanced_base_vertex_base_instance"),
        (Self::MultiDrawBaseInstance, "WEBGL_multi_draw_instanced_base_vertex_base_instance"),
        (Self::PixelLocalStorage, "WEBGL_shader_pixel_local_storage"),
        (Self::ProvokingVertex, "WEBGL_provoking_vertex"),
        (Self::PolygonMode, "WEBGL_polygon_mode"),
    ];

    fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    fn of_enum(value: u32) -> Option<Self> {
        match value {
            0x0D32 | 0x82F9 | 0x82FA | 0x3000..=0x3007 => Some(Self::ClipDistances),
            CLIP_ORIGIN | CLIP_DEPTH_MODE => Some(Self::ClipControl),
            DEPTH_CLAMP => Some(Self::DepthClamp),
            PROVOKING_VERTEX => Some(Self::ProvokingVertex),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Status {
    #[default]
    NotAsked,
    Missing,
    Private,
    /// The application has enabled it.
    Application,
}

#[derive(Default)]
pub struct Extensions {
    volume: ClipVolume,
    conventions: Conventions,
    statuses: [Status; Extension::ALL.len()],
    probe: MacroProbe,
    has_hooked_preinstall: bool,
}

impl Extensions {
    pub fn volume(&self) -> ClipVolume {
        self.volume
    }

    pub fn conventions(&self) -> Conventions {
        self.conventions
    }

    /// Any convention other than the default needs the extension to be enabled.
    pub(crate) fn set_real_convention(&mut self, gl: &RawContext, wanted: Convention) {
        if std::mem::replace(&mut self.conventions.real, wanted) != wanted {
            gl.provoking_vertex(wanted as u32);
        }
    }

    pub fn did_set_convention(&mut self, mode: u32) {
        if let Some(convention) = Convention::from_enum(mode) {
            self.conventions = Conventions { application: convention, real: convention };
        }
    }

    fn status(&self, extension: Extension) -> Status {
        self.statuses[extension as usize]
    }

    /// Whether we know that the extension is enabled in the browser.
    pub fn is_on(&self, extension: Extension) -> bool {
        matches!(self.status(extension), Status::Private | Status::Application)
    }

    /// Enabling an extension or binding a framebuffer would end active pixel local storage. This check does not wait
    /// for the macro probe, so it may miss an extension that was enabled before `install`.
    pub(crate) fn is_pixel_local_storage_active(&self, gl: &RawContext) -> bool {
        let extension = Extension::PixelLocalStorage;
        let is_enabled = self.status(extension) == Status::Application
            || (self.probe.was_read() && self.was_on_before_install(gl, extension));
        is_enabled && gl.number(PIXEL_LOCAL_STORAGE_ACTIVE_PLANES) > 0
    }

    /// Enables the extension if it is not enabled yet, and returns whether it is enabled now.
    pub fn enable_privately(&mut self, gl: &RawContext, extension: Extension) -> bool {
        self.start_probe(gl);
        if self.status(extension) == Status::NotAsked && !self.is_pixel_local_storage_active(gl) {
            self.statuses[extension as usize] = Status::Missing;
            if let Some(object) = enable(gl, extension) {
                gl.hook_extension(&object, extension.name());
                gl.signals().set_hides_enums(true);
                let is_in_use = self.adopt_state(gl, extension);
                self.statuses[extension as usize] = if is_in_use { Status::Application } else { Status::Private };
            }
        }
        self.is_on(extension)
    }

    /// Reads the extension's state from the browser, and returns whether the application has changed it.
    fn adopt_state(&mut self, gl: &RawContext, extension: Extension) -> bool {
        if extension == Extension::ProvokingVertex {
            self.did_set_convention(real_convention(gl) as u32);
            return self.conventions.application != Convention::default();
        }
        let before = self.volume;
        read_state(gl, extension, &mut self.volume);
        self.volume != before
    }

    /// Reads the state that the application may have set without the hooks.
    pub fn adopt_all(&mut self, gl: &RawContext) {
        self.volume = self.real_volume(gl);
        if self.is_on(Extension::ProvokingVertex) && real_convention(gl) != self.conventions.real {
            self.did_set_convention(real_convention(gl) as u32);
        }
    }

    /// Queries the browser for the state that `volume` caches.
    pub fn real_volume(&self, gl: &RawContext) -> ClipVolume {
        let mut volume = ClipVolume::default();
        for (extension, _) in Extension::ALL.into_iter().filter(|&(extension, _)| self.is_on(extension)) {
            read_state(gl, extension, &mut volume);
        }
        volume
    }

    pub fn application_has(&mut self, gl: &RawContext, extension: Extension) -> bool {
        if self.status(extension) == Status::Application {
            return true;
        }
        self.start_probe(gl);
        self.was_on_before_install(gl, extension)
    }

    /// `enable_privately` or `application_has` must have started the probe. The first call waits for the compiler.
    pub(crate) fn was_on_before_install(&self, gl: &RawContext, extension: Extension) -> bool {
        // An extension without a macro counts as enabled if any macro was found. An engine that enables every extension
        // at startup may use its enums as plain numbers.
        let name = MACROS.iter().find(|(known, _)| *known == extension).map_or("GL_ANGLE", |(_, name)| name);
        self.probe.has_found(gl, name)
    }

    fn start_probe(&mut self, gl: &RawContext) {
        let unknown = MACROS.iter().filter(|(extension, _)| self.statuses[*extension as usize] == Status::NotAsked);
        self.probe.start(gl, unknown.map(|(_, name)| *name));
    }

    /// Hooks the extensions that the application may have obtained before `install`. This must run before the first
    /// draw that needs the package, because from then on no draw or clip control call may bypass the hooks.
    pub fn hook_preinstall_extensions(&mut self, gl: &RawContext) {
        if self.has_hooked_preinstall {
            return;
        }
        let has_multi_draw = self.application_has(gl, Extension::MultiDraw);
        if self.is_pixel_local_storage_active(gl) {
            return;
        }
        self.has_hooked_preinstall = true;
        self.enable_privately(gl, Extension::ClipControl);
        if !Workaround::KeepPolygonModeExtensionOff.is_on() {
            self.enable_privately(gl, Extension::PolygonMode);
        }
        // This extension has neither enums nor GLSL names, so enabling it cannot be noticed. Its multi-draw version
        // would also enable `WEBGL_multi_draw`, so that one needs the check below.
        self.enable_privately(gl, Extension::BaseInstance);
        if has_multi_draw {
            self.enable_privately(gl, Extension::MultiDraw);
            self.enable_privately(gl, Extension::MultiDrawBaseInstance);
        }
    }

    /// Records that the application has the extension `name`, which is matched without regard to case. The hooks also
    /// report a change of the polygon mode this way.
    pub fn did_use(&mut self, gl: &RawContext, name: &str) {
        if let Some(&(extension, _)) = Extension::ALL.iter().find(|(_, known)| known.eq_ignore_ascii_case(name))
            && (std::mem::replace(&mut self.statuses[extension as usize], Status::Application) == Status::NotAsked
                || extension == Extension::PolygonMode)
        {
            self.adopt_state(gl, extension);
        }
    }

    pub fn did_set_capability(&mut self, gl: &RawContext, capability: u32, enabled: bool) {
        // If the extension is not enabled, the query only repeats the error that the application's call has just
        // raised.
        if capability == DEPTH_CLAMP
            && (self.status(Extension::DepthClamp) == Status::Application || !gl.parameter(DEPTH_CLAMP).is_null())
        {
            self.statuses[Extension::DepthClamp as usize] = Status::Application;
            self.volume.clamps_depth = enabled;
        }
    }

    pub fn did_set_clip_control(&mut self, origin: u32, depth_mode: u32) {
        set_clip_control(&mut self.volume, origin, depth_mode);
    }

    /// Refuses an enum that is legal only because we have enabled its extension privately.
    pub fn validate_enum(&self, gl: &RawContext, value: u32) -> Result<(), BadCall> {
        let is_private = |&extension: &Extension| {
            self.status(extension) == Status::Private && !self.was_on_before_install(gl, extension)
        };
        match Extension::of_enum(value).filter(is_private) {
            Some(extension) => Err(BadCall::ExtensionOff { value, extension: extension.name() }),
            None => Ok(()),
        }
    }
}

fn enable(gl: &RawContext, extension: Extension) -> Option<Object> {
    let [read, draw] =
        [Gl::READ_FRAMEBUFFER_BINDING, Gl::DRAW_FRAMEBUFFER_BINDING].map(|binding| gl.parameter(binding));
    if read == draw || !Workaround::JoinFramebuffersToEnableExtension.is_on() {
        return gl.extension(extension.name());
    }
    gl.bind_framebuffer(Gl::READ_FRAMEBUFFER, &draw);
    let object = gl.extension(extension.name());
    gl.bind_framebuffer(Gl::READ_FRAMEBUFFER, &read);
    object
}

fn read_state(gl: &RawContext, extension: Extension, volume: &mut ClipVolume) {
    match extension {
        Extension::ClipControl => set_clip_control(volume, gl.number(CLIP_ORIGIN), gl.number(CLIP_DEPTH_MODE)),
        Extension::DepthClamp => volume.clamps_depth = gl.is_enabled(DEPTH_CLAMP),
        Extension::PolygonMode => volume.is_wireframe = gl.number(POLYGON_MODE) == LINE,
        _ => {}
    }
}

fn set_clip_control(volume: &mut ClipVolume, origin: u32, depth_mode: u32) {
    if matches!((origin, depth_mode), (LOWER_LEFT | UPPER_LEFT, NEGATIVE_ONE_TO_ONE | ZERO_TO_ONE)) {
        (volume.y_down, volume.zero_to_one) = (origin == UPPER_LEFT, depth_mode == ZERO_TO_ONE);
    }
}
