//! What is known of each shader and program.

use js_sys::{Boolean, JsString, Map};
use web_sys::WebGlProgram;
use wva_boundary::record::Field;
use wva_boundary::{RawContext, Translation, record};
use wva_context::{BorrowedBinding, FlatUse, TableBuffers};
use wva_glsl::{ShaderKey, ShaderScan, Stage};
use wva_plan::PlanId;
use wva_reflection::ViewportUniform;
use wva_variant::{FlatVaryings, Method, Relink, ShaderUsage, VariantKey};

use crate::executable::Executable;

pub const SHADER_STAGES: [Stage; 2] = [Stage::Vertex, Stage::Fragment];

record! {
    /// A compilation unit: a shader's source as of one `compileShader`. A program keeps the units that it was linked
    /// from.
    pub struct Unit {
        text: Option<JsString>,
        usage_bits: u32,
        /// As in `ShaderScan`.
        pub(crate) declared_uniforms: u32,
        pub(crate) hidden_uniforms: u32,
        /// The vectors of the viewport uniforms that the scan has looked for.
        uniform_vectors: u32,
    }
}

impl Unit {
    pub fn new(source: JsString, scan: &ShaderScan) -> Self {
        let unit = Self::blank();
        unit.text().set(Some(source));
        unit.usage_bits().set(scan.usage.bits());
        unit.declared_uniforms().set(scan.declared_uniforms());
        unit.hidden_uniforms().set(scan.hidden_uniforms());
        unit.uniform_vectors().set(ViewportUniform::vectors_of(scan.viewport_uniforms()).into());
        unit
    }

    fn scan_again(&self, hidden: ShaderUsage, uniforms: &[ViewportUniform]) -> Option<Self> {
        Some(Self::new(self.text().get()?, &ShaderScan::new(&self.source(), self.usage() | hidden, uniforms)))
    }

    /// The unit as it would be had it been compiled after all declarations of viewport uniforms.
    pub fn with_viewport_uniforms(self, uniforms: &[ViewportUniform]) -> Self {
        if self.uniform_vectors().get() == ViewportUniform::vectors_of(uniforms).into() {
            return self;
        }
        let found = |unit: &Self| (unit.declared_uniforms().get(), unit.hidden_uniforms().get());
        let differs = |new: &Self| found(new) != found(&self);
        self.scan_again(ShaderUsage::empty(), uniforms).filter(differs).unwrap_or(self)
    }

    pub fn source(&self) -> String {
        self.text().get().map(String::from).unwrap_or_default()
    }

    pub fn has_source(&self, source: &JsString) -> bool {
        self.text().get().as_ref() == Some(source)
    }

    /// The unit as a browser without the package would read it. `None` if that makes no difference.
    pub fn without_extension(&self, uniforms: &[ViewportUniform]) -> Option<Self> {
        let uniforms = ViewportUniform::within(uniforms, self.uniform_vectors().get() as u8);
        let names_it = self.usage().contains(ShaderUsage::NAMES_EXTENSION);
        names_it.then(|| self.scan_again(ShaderUsage::LACKS_EXTENSION, uniforms))?
    }

    pub fn usage(&self) -> ShaderUsage {
        ShaderUsage::from_bits_retain(self.usage_bits().get())
    }
}

record! {
    pub struct Shader {
        is_vertex: bool,
        /// The unit of the application's last `compileShader`. `None` until one has gone through the hooks.
        pub unit: Option<Unit>,
        /// The log of a failed `Translation` for that compile, which replaces the browser's log.
        pub log: Option<JsString>,
        /// The unit that the browser last compiled in the object. It can differ from `unit`, because a link may compile
        /// another unit there, and a translation is compiled only once the application asks for the outcome.
        pub compiled_unit: Option<Unit>,
        key_number: u32,
    }
}

impl Shader {
    pub fn new(stage: Stage) -> Self {
        let shader = Self::blank();
        shader.is_vertex().set(stage == Stage::Vertex);
        shader
    }

    pub fn stage(&self) -> Stage {
        if self.is_vertex().get() { Stage::Vertex } else { Stage::Fragment }
    }

    /// Whether the browser's last compile was of `unit`, rewritten for `key`.
    pub fn is_compiled_as(&self, unit: &Unit, key: ShaderKey) -> bool {
        self.compiled_unit().get().as_ref() == Some(unit) && self.key_number().get() == key.to_number()
    }

    pub fn did_compile(&self, unit: &Unit, key: ShaderKey) {
        self.compiled_unit().set(Some(unit.clone()));
        self.key_number().set(key.to_number());
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    /// The status has not been queried yet, because that would wait for the compiler, which the application may not
    /// want.
    Pending,
    Linked,
    Failed,
    /// The application's code links, but there is no room for the added uniforms or varyings.
    NoRoom,
    /// The application's code links, but the added code fails for another reason.
    AddedCodeFails,
    /// The vertex shader writes both the index and the mask.
    WritesBoth,
}

impl Link {
    const ALL: [Self; 6] =
        [Self::Pending, Self::Linked, Self::Failed, Self::NoRoom, Self::AddedCodeFails, Self::WritesBoth];
}

record! {
    /// A program as of the application's last `linkProgram`.
    pub struct Program {
        gl_program: Option<WebGlProgram>,
        vertex: Option<Unit>,
        fragment: Option<Unit>,
        /// The translation that was linked instead of the attached shaders, if there is one.
        pub(crate) translation: Option<Translation>,
        /// Replaces the browser's log if a translation has failed to link.
        pub(crate) log: Option<JsString>,
        last_executable: Option<Executable>,
        link_number: u32,
        relink_number: u32,
        pub(crate) is_deleted: bool,
        /// Whether the driver still has a shader that the application has detached, so that any link would fail.
        pub(crate) has_stuck_shader: bool,
        /// The `Forwarding` of each uniform location that the application holds, by name, while a relink may follow.
        pub(crate) forwardings: Option<Map>,
        /// Whether the link had to fall back to a variant without the table, or without any added code.
        pub(crate) ran_out_of_room: bool,
        /// Whether a relink may yet give it the code that corrects `gl_FragCoord` on an atlas.
        pub(crate) awaits_layers: bool,
        has_warned: bool,
        /// How many declarations of viewport uniforms `find_missed_uniform` has looked at.
        pub(crate) checked_uniforms: u32,
        /// `None` until a draw has needed to know.
        pub(crate) reads_real_depth_range: Option<Boolean>,
    }
}

impl Program {
    /// A unit is `None` if that shader's source is unknown.
    pub(crate) fn new(object: &WebGlProgram, units: [Option<Unit>; 2], link: Link) -> Self {
        let program = Self::blank();
        program.gl_program().set(Some(object.clone()));
        program.set_units(units);
        program.did_link(VariantKey::AS_WRITTEN);
        program.set_link(link);
        program.set_relink(Relink::Fixed);
        program
    }

    pub(crate) fn object(&self) -> WebGlProgram {
        required(self.gl_program())
    }

    pub(crate) fn set_units(&self, [vertex, fragment]: [Option<Unit>; 2]) {
        self.vertex().set(vertex);
        self.fragment().set(fragment);
    }

    pub(crate) fn unit(&self, stage: Stage) -> Option<Unit> {
        if stage == Stage::Vertex { self.vertex() } else { self.fragment() }.get()
    }

    /// `None` if that shader's source is unknown.
    pub fn usage(&self, stage: Stage) -> Option<ShaderUsage> {
        Some(self.unit(stage)?.usage())
    }

    pub fn executable(&self) -> Executable {
        required(self.last_executable())
    }

    /// Follows any real link, whether the application's or ours.
    pub(crate) fn did_link(&self, variant: VariantKey) {
        self.last_executable().set(Some(Executable::new(variant)));
    }

    pub(crate) fn link(&self) -> Link {
        Link::ALL[self.link_number().get() as usize]
    }

    pub(crate) fn set_link(&self, link: Link) {
        self.link_number().set(link as u32);
    }

    pub fn relink(&self) -> Relink {
        Relink::ALL[self.relink_number().get() as usize]
    }

    pub(crate) fn set_relink(&self, relink: Relink) {
        self.relink_number().set(relink as u32);
        // A stage may link its translation again at any time.
        let may_relink = relink.may_relink() || self.awaits_layers().get() || self.translation().get().is_some();
        self.forwardings().set(may_relink.then(|| self.forwardings().get().unwrap_or_default()));
    }

    pub fn is_linked(&self) -> bool {
        self.link() == Link::Linked
    }

    pub fn lacks_room(&self) -> bool {
        self.ran_out_of_room().get()
    }

    /// Also true if the vertex shader's source is unknown.
    pub(crate) fn has_application_flat_varying(&self) -> bool {
        self.usage(Stage::Vertex).is_none_or(|usage| usage.intersects(ShaderUsage::FLAT | ShaderUsage::MULTIVIEW))
    }

    pub fn flat_varyings(&self) -> FlatVaryings {
        let layers = self.executable().variant().layers;
        FlatVaryings::of(self.usage(Stage::Vertex).unwrap_or_default(), self.usage(Stage::Fragment), layers)
    }

    /// Whether the fragment shader may read a `gl_FragCoord` that includes the position of its layer's tile.
    pub fn may_see_tiles(&self) -> bool {
        let knows_layers = self.executable().variant().knows_layers();
        self.usage(Stage::Fragment).is_none_or(|usage| usage.contains(ShaderUsage::FRAG_COORD) && !knows_layers)
    }

    pub fn flat_use(&self, is_native: bool) -> FlatUse {
        let variant = self.executable().variant();
        FlatUse {
            has_application_varying: self.has_application_flat_varying(),
            has_added_varying: variant.adds_flat_varying(self.usage(Stage::Fragment)),
            has_clip_distances: variant.method == Method::Clip,
            is_native,
        }
    }

    /// Binds the table of `plan` to the program's block. A borrowed binding must be restored after the draw.
    pub fn bind_table(
        &self,
        gl: &RawContext,
        tables: &mut TableBuffers,
        plan: PlanId,
        table: &[f32],
    ) -> Option<BorrowedBinding> {
        let (object, executable) = (self.object(), self.executable());
        if let Some(point) = tables.reserve_point(gl) {
            tables.bind_table(gl, plan, table);
            executable.assign_table(gl, &object, point);
            return None;
        }
        let borrowed = tables.borrow(gl, (&object, executable.table_block().get()), plan, table)?;
        executable.assign_table(gl, &object, borrowed.point);
        Some(borrowed)
    }

    /// Whether `useProgram` accepts the program.
    pub fn is_usable(&self) -> bool {
        self.is_linked() && !self.is_deleted().get()
    }

    pub(crate) fn has_added_code(&self) -> bool {
        self.is_linked() && self.executable().variant() != VariantKey::AS_WRITTEN
    }

    /// Returns true only the first time, because a program gets at most one warning.
    pub fn try_mark_warned(&self) -> bool {
        let is_first = !self.has_warned().get();
        self.has_warned().set(true);
        is_first
    }
}

fn required<T>(field: Field<Option<T>>) -> T
where
    Option<T>: record::Stored,
{
    field.get().expect("a program's record has this field from the start")
}
