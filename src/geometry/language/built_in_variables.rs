//! The variables and constants that each stage starts with.

use crate::{Base, Field, Limits, Scalar, Shader, Stage, Storage, Struct, Type, Variable, VariableQualifiers};

const DISTANCES: Type = Type::FLOAT.array(Limits::CLIP_DISTANCES);
const PER_VERTEX: [(&str, Type); 4] = [
    ("gl_Position", Type::VEC4),
    ("gl_PointSize", Type::FLOAT),
    ("gl_ClipDistance", DISTANCES),
    ("gl_CullDistance", DISTANCES),
];

fn add(shader: &mut Shader, storage: Storage, variables: &[(&str, Type)]) {
    for &(name, ty) in variables {
        shader.add_variable(Variable::new(name.into(), ty, 0, storage));
    }
}

fn add_struct(shader: &mut Shader, name: &str, members: &[(&str, Type)]) -> Type {
    let field = |&(name, ty): &(&str, Type)| Field::new(name.into(), ty, 0, VariableQualifiers::default());
    let declared = Struct::new(shader, name.into(), members.iter().map(field).collect(), 0, None);
    shader.structs.push(declared);
    Type::of(Base::Struct(shader.structs.len() - 1))
}

pub fn declare(shader: &mut Shader, limits: Limits) {
    let selection = [("gl_ViewportIndex", Type::INT), ("gl_Layer", Type::INT)];
    if shader.stage != Stage::Fragment {
        add(shader, Storage::Out, &PER_VERTEX);
        add(shader, Storage::Out, &selection);
        add(shader, Storage::Out, &[("gl_ViewportMask", Type::INT.array(limits.viewports.div_ceil(32)))]);
    }
    match shader.stage {
        Stage::Vertex => {
            let names = ["gl_VertexID", "gl_InstanceID", "gl_DrawID", "gl_BaseVertex", "gl_BaseInstance"];
            add(shader, Storage::In, &names.map(|name| (name, Type::INT)));
        }
        Stage::Geometry => {
            let vertices = add_struct(shader, "gl_PerVertex", &PER_VERTEX).array(0);
            let inputs = [("gl_in", vertices), ("gl_PrimitiveIDIn", Type::INT), ("gl_InvocationID", Type::INT)];
            add(shader, Storage::In, &inputs);
            add(shader, Storage::Out, &[("gl_PrimitiveID", Type::INT)]);
        }
        Stage::Fragment => {
            add(shader, Storage::In, &selection);
            let inputs = [
                ("gl_FragCoord", Type::VEC4),
                ("gl_FrontFacing", Type::BOOL),
                ("gl_PointCoord", Type::vector(Scalar::Float, 2)),
                ("gl_PrimitiveID", Type::INT),
                ("gl_ClipDistance", DISTANCES),
                ("gl_CullDistance", DISTANCES),
            ];
            add(shader, Storage::In, &inputs);
            let colours = Type::VEC4.array(limits.draw_buffers);
            add(
                shader,
                Storage::Out,
                &[("gl_FragDepth", Type::FLOAT), ("gl_FragColor", Type::VEC4), ("gl_FragData", colours)],
            );
        }
    }
    let range = add_struct(shader, "gl_DepthRangeParameters", &["near", "far", "diff"].map(|name| (name, Type::FLOAT)));
    add(shader, Storage::Uniform, &[("gl_DepthRange", range)]);
    if let Some(range) = shader.structs.last_mut() {
        range.is_in_uniform = true;
    }
}

/// Gives a variable of an extension the name that it has in the core language.
pub fn current_name(name: &str) -> &str {
    name.strip_suffix("ARB").filter(|_| name.starts_with("gl_")).unwrap_or(name)
}

/// For a built-in variable that WebGL2 lacks, the name of the feature that it belongs to.
pub fn unsupported_feature(name: &str) -> Option<&'static str> {
    match name {
        "gl_PatchVerticesIn" | "gl_out" => Some("tessellation shaders"),
        "gl_HelperInvocation" => Some("tests for helper invocations"),
        _ if name.starts_with("gl_Tess") => Some("tessellation shaders"),
        _ if name.starts_with("gl_Sample") => Some("shaders that run for each sample"),
        _ => None,
    }
}
