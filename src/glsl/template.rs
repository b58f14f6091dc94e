//! Picks the lines of `shaders/*.glsl` that one shader needs.
//!
//! An `#if NAME` is resolved here if `Template::condition` knows the name. All others are left to the browser.

use wva_variant::{LayerRouting, Matrices, Method, Routing, ShaderUsage};
use wva_workarounds::Workaround;

use crate::viewport_uniforms::Writer;
use crate::{ShaderKey, Stage};

/// The text of a shader file, as `build.rs` has prepared it.
macro_rules! shader {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $name))
    };
}
pub(crate) use shader;

#[derive(Clone, Copy)]
pub struct Template<'a> {
    pub stage: Stage,
    pub key: ShaderKey,
    pub usage: ShaderUsage,
    /// `None` unless this shader reads viewport uniforms.
    pub uniforms: Option<Writer<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    Skipped,
    ForBrowser,
}

impl Template<'_> {
    fn condition(self, name: &str) -> Option<bool> {
        let Self { stage, key, usage, uniforms } = self;
        let variant = key.wrapper;
        Some(match name {
            "VERTEX" => stage == Stage::Vertex,
            "TABLE" => variant.has_table(),
            "COPIES" => variant.has_copies(),
            "VIEWS" => variant.views_vectors() > 0,
            "BLOCK" => variant.in_block,
            "CLIP_DISTANCES" => variant.method == Method::Clip,
            "DISCARD" => variant.method == Method::Discard,
            "ONE_TRANSFORM" => variant.has_transform_in(Matrices::One),
            "ROW_TRANSFORMS" => variant.matrices == Matrices::EachRow,
            "ROUTED" => key.routing.is_some(),
            "WRITES_INDEX" => key.routing == Some(Routing::Index),
            "WRITES_MASK" => key.routing == Some(Routing::Mask),
            "READ_ONLY_MASK" => matches!(key.routing, Some(Routing::Application | Routing::Index)),
            "INDEX_VARYING" => key.index_varying,
            "LAYERS" => variant.knows_layers(),
            "WRITES_LAYER" => stage == Stage::Vertex && variant.layers == LayerRouting::Shader,
            "LAYER_VARYING" => key.layer_varying,
            "ORIGIN_VARYING" => key.origin_varying,
            "COPY_VARYING" => key.copy_varying,
            "VIEWPORT_UNIFORMS" => uniforms.is_some(),
            "DECLARES_VIEWS_FIRST" => uniforms.is_some() && !variant.has_table(),
            "DEPTH_UNIFORM" => key.depth_uniform,
            "OMITS_UNIFORMS" => key.omits_uniforms,
            "EXTENSION" => usage.contains(ShaderUsage::EXTENSION),
            "DERIVATIVES" => usage.contains(ShaderUsage::DERIVATIVES),
            "DropPointsBeyondPlanes" => Workaround::DropPointsBeyondPlanes.is_on(),
            "ZeroUnusedClipDistances" => Workaround::ZeroUnusedClipDistances.is_on(),
            "MultiplyPlaneDistances" => Workaround::MultiplyPlaneDistances.is_on(),
            _ => return None,
        })
    }

    pub fn append(self, out: &mut String, code: &str) {
        let mut open = Vec::new();
        for line in code.split_terminator('\n') {
            let condition = line.strip_prefix("#if ").and_then(|name| self.condition(name));
            match (condition, line, open.last_mut()) {
                (Some(holds), ..) => open.push(if holds { Branch::Taken } else { Branch::Skipped }),
                (_, "#else", Some(branch @ Branch::Taken)) => *branch = Branch::Skipped,
                (_, "#else", Some(branch @ Branch::Skipped)) => *branch = Branch::Taken,
                (_, "#endif", Some(Branch::Taken | Branch::Skipped)) => drop(open.pop()),
                _ => {
                    if line.starts_with("#if") {
                        open.push(Branch::ForBrowser);
                    } else if line == "#endif" {
                        open.pop();
                    }
                    if !open.contains(&Branch::Skipped) {
                        out.push_str(line);
                        out.push('\n');
                    }
                }
            }
        }
    }
}
