//! OpenGL's viewport arrays for WebGL2, through the npm package `webgl-viewport-array`.
//!
//! The methods have the names and arguments of glow's, which panic on the web. As in OpenGL, a bad call changes nothing,
//! and its error comes out of the context's `get_error`.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod imports;

use js_sys::{Object, Reflect};
use wasm_bindgen::JsValue;
use web_sys::{WebGl2RenderingContext, WebGlTexture};

/// Asks the context's `get_framebuffer_attachment_parameter` whether an attachment is layered. The answer is a boolean,
/// which glow's `get_framebuffer_attachment_parameter_i32` always reads as 0.
pub const FRAMEBUFFER_ATTACHMENT_LAYERED: u32 = 0x8DA7;

/// What `check_framebuffer_status` gives when the attachments are not all layered in the same way.
pub const FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS: u32 = 0x8DA8;

/// The viewport array of one context. A clone is a handle to the same one.
#[derive(Clone, Debug)]
pub struct ViewportArray(imports::Extension);

impl ViewportArray {
    /// Gives `gl` 16 viewports. Call it before you compile shaders.
    ///
    /// # Errors
    /// What the package throws, as where a content security policy forbids WebAssembly.
    pub fn install(gl: &WebGl2RenderingContext) -> Result<Self, JsValue> {
        imports::install(gl, &Object::new()).map(Self)
    }

    /// As [`install`](Self::install), with 16 to 128 viewports. A context keeps the number of its first installation.
    ///
    /// # Errors
    /// Also a `RangeError` for any other number.
    pub fn install_with_max_viewports(gl: &WebGl2RenderingContext, max_viewports: u32) -> Result<Self, JsValue> {
        let options = Object::new();
        Reflect::set(&options, &"maxViewports".into(), &max_viewports.into())?;
        imports::install(gl, &options).map(Self)
    }

    /// Sets `count` viewports, from `first` on, each to its x, y, width and height.
    pub fn viewport_f32_slice(&self, first: u32, count: i32, values: &[[f32; 4]]) {
        self.0.viewport_array(first, count, values.as_flattened());
    }

    /// Sets `count` scissor boxes, from `first` on, each to its x, y, width and height.
    pub fn scissor_slice(&self, first: u32, count: i32, scissors: &[[i32; 4]]) {
        self.0.scissor_array(first, count, scissors.as_flattened());
    }

    /// Sets `count` depth ranges, from `first` on, each to its near and far.
    pub fn depth_range_f64_slice(&self, first: u32, count: i32, values: &[[f64; 2]]) {
        self.0.depth_range_array(first, count, values.as_flattened());
    }

    /// `glEnablei`. `parameter` must be `SCISSOR_TEST`.
    pub fn enable_draw_buffer(&self, parameter: u32, index: u32) {
        self.0.enablei(parameter, index);
    }

    /// `glDisablei`. `parameter` must be `SCISSOR_TEST`.
    pub fn disable_draw_buffer(&self, parameter: u32, index: u32) {
        self.0.disablei(parameter, index);
    }

    /// `glIsEnabledi`. `parameter` must be `SCISSOR_TEST`.
    #[must_use]
    pub fn is_enabled_indexed(&self, parameter: u32, index: u32) -> bool {
        self.0.is_enabledi(parameter, index)
    }

    /// Writes one index's `VIEWPORT`, `SCISSOR_BOX` or `DEPTH_RANGE` into `out`, as far as that has room.
    pub fn get_parameter_indexed_f64_slice(&self, parameter: u32, index: u32, out: &mut [f64]) {
        let values = self.0.doubles(parameter, index).unwrap_or_default();
        out.iter_mut().zip(values).for_each(|(place, value)| *place = value);
    }

    /// `glFramebufferTexture`. A cube map, 2D array or 3D texture makes the framebuffer layered, and `None` detaches.
    /// glow's `as_web_gl_texture` gives the `texture` for one of its own.
    pub fn framebuffer_texture(&self, target: u32, attachment: u32, texture: Option<&WebGlTexture>, level: i32) {
        self.0.framebuffer_texture(target, attachment, texture, level);
    }

    /// Sets the layers that `count` viewports, from `first` on, draw to where the shader writes no `gl_Layer`.
    pub fn viewport_layer_slice(&self, first: u32, count: i32, layers: &[i32]) {
        self.0.layer_array(first, count, layers);
    }

    /// Sends every draw from now on to each listed viewport. `None` ends that.
    pub fn broadcast(&self, indices: Option<&[u32]>) {
        self.0.broadcast(indices);
    }

    /// Gives the uniforms of this name and type, such as `FLOAT_MAT4`, a value for each viewport of a broadcast. It
    /// holds for the programs that are linked from now on.
    pub fn declare_viewport_uniform(&self, name: &str, uniform_type: u32) {
        self.0.declare_uniform(name, uniform_type);
    }

    /// Sets a declared uniform for `count` viewports, from `first` on. The values are tightly packed, and matrices are
    /// column-major.
    pub fn viewport_uniform_slice(&self, name: &str, first: u32, count: i32, values: &[f32]) {
        self.0.uniform_array(name, first, count, values);
    }

    /// Sets the column-major matrices that `count` viewports, from `first` on, apply to `gl_Position`.
    pub fn viewport_transform_slice(&self, first: u32, count: i32, matrices: &[[f32; 16]]) {
        self.0.transform_array(first, count, matrices.as_flattened());
    }

    /// Says what `count` viewports, from `first` on, can see: column-major matrices from world space to clip space.
    pub fn viewport_frustum_slice(&self, first: u32, count: i32, view_projections: &[[f32; 16]]) {
        self.0.frustum_array(first, count, view_projections.as_flattened());
    }

    /// Says that the next draws lie in a box in world space: its minima, and then its maxima. `None` ends that.
    /// Gives false if no viewport of the broadcast can see the box, so that the draws may be left out.
    pub fn draw_bounds(&self, bounds: Option<&[f32; 6]>) -> bool {
        self.0.draw_bounds(bounds.map(|bounds| &bounds[..]))
    }
}
