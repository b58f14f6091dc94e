//! Every workaround for a browser or a driver. The code asks for each one by its name here.
//!
//! Nearly all are on in every browser, as they do no harm there and WebGL cannot be trusted to name its driver. To see
//! whether one is still needed, list it in `WITHOUT_WORKAROUNDS` during the build, and run its test.

#[derive(Clone, Copy, Debug)]
pub enum Workaround {
    // Clip distances.
    /// - Driver: SwiftShader
    /// - Symptom: It interpolates clip distances from vertices that it has snapped to its pixel grid, so a large
    ///   triangle that passes the eye leaves its viewport by many pixels.
    /// - Test: `tests/browser/suites/viewports.js`, in `swiftshader`:
    ///   "a vast floor that passes the eye stays in its viewport"
    ProbeClipDistancePrecision,
    /// - Driver: ANGLE on Direct3D 11
    /// - Symptom: Where the last vertex provokes a flat varying, it adds a geometry shader that drops the clip
    ///   distances. This was read in `DynamicHLSL.cpp`, and the test has a mock of it.
    /// - Test: `tests/browser/suites/provoking-vertex.js`, in `chromium-clip`:
    ///   "a driver that loses clip distances under the last vertex"
    ProbeClipDistancesBesideFlatVaryings,
    /// - Driver: ANGLE on Direct3D 11
    /// - Symptom: A multiview program gets that geometry shader under either provoking vertex. This was read in the
    ///   source too.
    /// - Test: `tests/native/variants.rs`:
    ///   "the_context_is_told_whose_flat_varyings_a_program_has"
    TreatMultiviewAsFlatVarying,
    /// - Driver: ANGLE on Direct3D 11
    /// - Symptom: Points with a size get that geometry shader too, so clip distances cannot drop them at the near and far
    ///   planes. This was read in the source, and the test has a mock of it.
    /// - Test: `tests/browser/suites/point-size.js`, in `chromium-clip`:
    ///   "points need no clip distances"
    DropPointsBeyondPlanes,
    /// - Driver: Mesa
    /// - Symptom: While no clip distance is enabled, it applies all that the shader writes.
    /// - Test: `tests/browser/suites/clip-volume.js`, in `chromium-clip`:
    ///   "a depth clamp holds while all viewports are the same"
    ZeroUnusedClipDistances,

    // Rasterization.
    /// - Driver: llvmpipe
    /// - Symptom: The provoking vertex changes the last bit of a depth, so a pre-pass under the other convention fails
    ///   `EQUAL`.
    /// - Test: `tests/browser/suites/provoking-vertex.js`, in `chromium-clip`:
    ///   "a depth pre-pass serves two programs whose flat varyings are"
    ProbeProvokingVertexDepth,
    /// - Driver: llvmpipe
    /// - Symptom: Where a partly covered pixel's centre lies beyond the horizon, the distances to the near and the far
    ///   plane both change sign, and the pixel would be discarded.
    /// - Test: `tests/browser/suites/horizon.js`, in `firefox`:
    ///   "an antialiased horizon keeps the loop's partly covered pixels"
    MultiplyPlaneDistances,
    /// - Driver: llvmpipe
    /// - Symptom: With multisampling, the scissor lets half a pixel through at its left and bottom edges.
    /// - Test: `tests/browser/suites/horizon.js`, in `firefox`:
    ///   "every fragment on a horizon reads the index"
    KeepDiscardWhenMultisampled,
    /// - Driver: Mesa and SwiftShader
    /// - Symptom: They cut a wide point at the viewport's edge, where OpenGL keeps or drops the point whole, by its
    ///   centre.
    /// - Test: `tests/browser/suites/primitives.js`, in `chromium-clip`:
    ///   "a point is kept or dropped by its centre"
    KeepViewportEdgesAwayFromPoints,
    /// - Driver: Mesa's OpenGL ES, and SwiftShader
    /// - Symptom: They draw a wide point whose centre lies outside the viewport, so bounds cannot cull a program
    ///   without our code.
    /// - Test: `tests/native/culling.rs`:
    ///   "points_of_a_program_without_added_code_are_not_culled"
    KeepPointsOfUnchangedPrograms,

    // Links and shaders.
    /// - Driver: Firefox
    /// - Symptom: Any link fails while the bound transform feedback object is active, even if it is paused.
    /// - Test: `tests/browser/suites/feedback.js`, in `firefox`:
    ///   "an earlier link that needs a fallback variant gets it during a capture"
    UnbindTransformFeedbackToLink,
    /// - Driver: Firefox
    /// - Symptom: The same, for the link at a program's first broadcast, which can wait.
    /// - Test: `tests/browser/suites/relink.js`, in `firefox`:
    ///   "the link waits while transform feedback is paused"
    DeferRelinkDuringTransformFeedback,
    /// - Driver: Firefox
    /// - Symptom: It frees a deleted shader before it detaches it, so the driver's program keeps the shader, and later
    ///   links fail.
    /// - Test: `tests/browser/suites/relink.js`, in `firefox`:
    ///   "a program whose shaders were deleted and then detached is broadcast"
    NoRelinkAfterDetachingDeletedShader,
    /// - Driver: WebKit
    /// - Symptom: It refuses to link a program that transform feedback is using, but outdates its uniform locations all
    ///   the same, and never resumes the capture.
    /// - Test: `tests/browser/suites/feedback.js`, in `webkit`:
    ///   "a link that is refused during a capture leaves it running"
    RejectLinkDuringCapture,
    /// - Driver: WebKit
    /// - Symptom: It collects the JavaScript object of a shader that only its program holds, and our record goes with
    ///   it.
    /// - Test: `tests/browser/suites/programs.js`, in `webkit`:
    ///   "a shader that only its program holds is still known after a garbage collection"
    RetainAttachedShaders,
    /// - Driver: Chromium
    /// - Symptom: It ends a shader's source at a NUL, so code that is added after one is lost.
    /// - Test: `tests/browser/suites/portable.js`, in `chromium-clip`:
    ///   "is taken wherever the browser takes it"
    EndSourceAtNul,

    // State and draws.
    /// - Driver: Firefox
    /// - Symptom: It fills a buffer for a disabled attribute 0, which a fetching draw has, and gives `OUT_OF_MEMORY` beyond
    ///   10 million vertices. It refuses any draw of more than 30 million.
    /// - Test: `tests/browser/geometry/checks/large-draws.js`, in `firefox`:
    ///   "a draw of more than 10 million real vertices is split, and keeps its order"
    SplitLargeDraws,
    /// - Driver: Mesa and SwiftShader
    /// - Symptom: A scissor box whose far corner overflows 32 bits lets nothing through, although OpenGL allows it.
    /// - Test: `tests/browser/suites/viewports.js`, in `chromium-clip`:
    ///   "a scissor box may reach past the largest integer"
    ClampScissorFarCorner,
    /// - Driver: Chromium
    /// - Symptom: `getVertexAttrib` answers with the arguments and the buffer of a `vertexAttribPointer` that it has
    ///   refused.
    /// - Test: `tests/browser/geometry/checks/attribute-state.js`, in `chromium-clip`:
    ///   "a refused pointer changes nothing, before the first draw or after it"
    RefusePointersOnScratchArray,
    /// - Driver: Chromium
    /// - Symptom: It warns on the console when `WEBGL_polygon_mode` is turned on, so its state is read only once the
    ///   application uses it.
    /// - Test: `tests/browser/suites/other-extensions.js`, in `chromium-clip`:
    ///   "the extension for polygon modes is never turned on"
    KeepPolygonModeExtensionOff,
    /// - Driver: Chromium on OpenGL ES and SwiftShader
    /// - Symptom: After an extension is turned on while the read and the draw framebuffer differ, reads miss theirs.
    /// - Test: `tests/browser/suites/other-extensions.js`, in `chromium-discard`:
    ///   "turning an extension on keeps a read framebuffer that differs from the draw framebuffer"
    JoinFramebuffersToEnableExtension,
    /// - Driver: Firefox
    /// - Symptom: `DEPTH_RANGE` answers with a range that it has refused. Only the checking mode asks.
    /// - Test: `tests/browser/random/state.js`, in `firefox`:
    ///   "random state calls follow the model"
    IgnoreRefusedDepthRange,

    // Speed. The costs on ANGLE were read in its source, and not timed. The tests show that they are avoided.
    /// - Driver: ANGLE on Metal and Direct3D
    /// - Symptom: Their provoking vertex is the first, so for each draw with a flat varying ANGLE rewrites the indices
    ///   or adds a geometry shader.
    /// - Test: `tests/browser/suites/provoking-vertex.js`, in `chromium-clip`:
    ///   "and the application cannot tell"
    PreferFirstProvokingVertex,
    /// - Driver: ANGLE on Vulkan
    /// - Symptom: It emulates an attribute divisor above 255 by copying the buffer.
    /// - Test: `tests/native/culling.rs`:
    ///   "a_draw_that_cannot_be_instanced_says_why"
    ReplayLargeDivisors,
    /// - Driver: ANGLE on Metal
    /// - Symptom: It builds a pipeline for each attribute divisor, so for each number of copies that culling leaves.
    /// - Test: `tests/native/culling.rs`:
    ///   "a_culled_draw_multiplies_attribute_divisors_by_powers_of_two"
    ScaleDivisorsByPowersOfTwo,
    /// - Driver: Mesa, and ANGLE on Direct3D 11 and Metal
    /// - Symptom: They copy the whole default uniform block whenever one value in it changes.
    /// - Test: `tests/browser/suites/uniform-blocks.js`, in `chromium-clip`:
    ///   "a broadcast to 16 viewports adds at most 128 bytes to the default block"
    KeepTableInUniformBlock,
    /// - Driver: Firefox
    /// - Symptom: Asking for `ACTIVE_TEXTURE` waits for the GPU process, and each draw that fetches needs the answer.
    /// - Test: `tests/browser/geometry/checks/state.js`, in `firefox`:
    ///   "steady draws never ask for the active texture unit"
    RememberActiveTexture,

    // These have no other way beside them in the code, so they cannot be turned off. A comment names each one's place.
    /// - Driver: SwiftShader
    /// - Symptom: An occlusion query never ends if it holds a draw under `RASTERIZER_DISCARD`.
    /// - Test: `tests/browser/suites/feedback.js`, in `swiftshader`:
    ///   "an occlusion query during a capture counts only what is drawn"
    CaptureUnderEmptyScissor,
    /// - Driver: Chromium
    /// - Symptom: Its shader cache keeps no warnings, so a probe that only warned would find nothing the second time.
    /// - Test: `tests/browser/suites/other-extensions.js`, in `chromium-clip`:
    ///   "a multi-draw object from before install reaches every viewport"
    ProbeExtensionsWithCompileError,
    /// - Driver: llvmpipe
    /// - Symptom: Within a branch, it loads a uniform for each vertex separately, which is slow.
    /// - Test: `tests/native/snapshots.rs`:
    ///   "the_variants_without_a_uniform_block"
    ReadUniformsOutsideBranches,
    /// - Driver: Mesa and SwiftShader
    /// - Symptom: They differ on wide points at a viewport's edge, which the three.js adapter must match.
    /// - Test: `tests/browser/three/objects.js`, in `chromium-clip`:
    ///   "wide points across the edges of views"
    MatchPointEdgesOfThree,
}

impl Workaround {
    /// In a normal build, this is a constant.
    #[inline]
    pub fn is_on(self) -> bool {
        option_env!("WITHOUT_WORKAROUNDS").is_none_or(|names| names.split(',').all(|name| name != format!("{self:?}")))
    }
}
