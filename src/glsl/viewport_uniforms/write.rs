//! Writes the macros and variables that stand in for a shader's viewport uniforms.

use wva_reflection::{FloatType, ViewportUniform};
use wva_variant::{ShaderUsage, VariantKey, layout};

use super::{Path, UniformMark};
use crate::ShaderScan;

#[derive(Clone, Copy)]
pub struct Writer<'a> {
    scan: &'a ShaderScan<'a>,
    variant: VariantKey,
    viewport_count: usize,
}

fn redefine(name: &str, parameters: &str, body: &str) -> String {
    format!("#undef {name}\n#define {name}{parameters} {body}\n")
}

impl<'a> Writer<'a> {
    /// `None` if the shader reads no viewport uniform in this variant.
    pub fn new(scan: &'a ShaderScan<'a>, variant: VariantKey, viewport_count: usize) -> Option<Self> {
        (variant.has_viewport_uniforms() && scan.mentions.is_any_used()).then_some(Self {
            scan,
            variant,
            viewport_count,
        })
    }

    /// In GLSL ES 1.00, a global's initializer may read a uniform before `main` runs. So there each variable has an
    /// initializer too, and follows its uniform.
    fn loads_in_main(self) -> bool {
        self.scan.usage.contains(ShaderUsage::ES_300)
    }

    fn uniform(self, path: &Path) -> &'a ViewportUniform {
        &self.scan.uniforms[path.uniform]
    }

    /// The expression for the value of the copy's viewport.
    fn value(self, path: &Path) -> String {
        let uniform = self.uniform(path);
        let FloatType { name, columns, rows, .. } = uniform.value_type;
        let vector = |column: usize| {
            if self.variant.in_block {
                let first =
                    layout::block_vectors(self.viewport_count, 0) + uniform.vector_index(0, self.viewport_count);
                format!("_wva_table[{} + {columns} * _wva_copyViewport]", first + column)
            } else {
                format!("_wva_views[{}]", self.variant.header_vectors() + uniform.first_vector + column)
            }
        };
        let columns: Vec<_> = (0..columns).map(|column| format!("{}.{}", vector(column), &"xyzw"[..rows])).collect();
        format!("{name}({})", columns.join(", "))
    }

    /// The lines that go before the user's code.
    pub fn declarations(self) -> String {
        let mut text = String::new();
        for (index, path) in self.scan.mentions.used.iter().enumerate() {
            if self.loads_in_main() {
                // Mesa warns of a variable without an initializer, as it has not yet seen the code that fills it.
                text += &format!("highp {0} _wva_value{index} = {0}(0);\n", self.uniform(path).value_type.name);
            }
            text += &match path.instance {
                Some(_) => format!("#define _wva_member{index}(own) own\n"),
                // A `#define` of the name may have come first.
                None => format!(
                    "#define _wva_uniform{index} {}\n#ifndef _wva_name{index}\n#define _wva_name{index} _wva_uniform{index}\n#endif\n",
                    path.name
                ),
            };
        }
        text
    }

    /// The text that replaces a mention, or `None` if that is not of a viewport uniform after all.
    pub fn replacement(self, mention: usize) -> Option<String> {
        let (path, mark) = &self.scan.mentions.all[mention];
        let index = self.scan.mentions.used.iter().position(|used| used == path)?;
        let (name, uniform, value) =
            (format!("_wva_name{index}"), format!("_wva_uniform{index}"), format!("_wva_value{index}"));
        Some(match *mark {
            UniformMark::Name => name,
            UniformMark::NameInOwnMacro => uniform,
            UniformMark::MemberStart => format!("_wva_member{index}("),
            UniformMark::MemberEnd => ")".to_owned(),
            UniformMark::Macro { is_defined, line } => {
                format!("{}#line {line}\n", redefine(&name, "", if is_defined { &path.name } else { &uniform }))
            }
            UniformMark::Declaration { line } => {
                let mut text = match path.instance {
                    Some(_) => redefine(
                        &format!("_wva_member{index}"),
                        "(own)",
                        &format!("(_wva_readsUniforms ? {value} : own)"),
                    ),
                    None => redefine(&uniform, "", &value),
                };
                text += &if self.loads_in_main() {
                    format!("#define _wva_LOADS_{index}\n")
                } else {
                    let type_name = self.uniform(path).value_type.name;
                    format!(
                        "highp {type_name} {value} = _wva_views[_wva_BROADCAST_VECTOR].x != 0.0 ? {} : {};\n",
                        self.value(path),
                        path.name
                    )
                };
                format!("\n{text}#line {line}\n")
            }
        })
    }

    /// The function `_wva_loadUniforms`, which fills the variables. Its argument is a viewport, or -1 for the
    /// application's own values.
    pub fn load_function(self) -> String {
        let mut text = String::from("void _wva_loadUniforms(int _wva_copyViewport) {\n");
        if self.loads_in_main() {
            text +=
                "  _wva_readsUniforms = _wva_copyViewport >= 0;\n  if (!_wva_readsUniforms) _wva_copyViewport = 0;\n";
            // Both values are read before the choice, for `Workaround::ReadUniformsOutsideBranches`.
            for (index, path) in self.scan.mentions.used.iter().enumerate() {
                text += &format!("#ifdef _wva_LOADS_{index}\n  _wva_value{index} = {};\n", self.value(path));
                if path.instance.is_none() {
                    text += &format!("  {} _wva_own{index} = {};\n", self.uniform(path).value_type.name, path.name);
                    text += &format!("  if (!_wva_readsUniforms) _wva_value{index} = _wva_own{index};\n");
                }
                text += "#endif\n";
            }
        }
        text + "}\n"
    }
}
