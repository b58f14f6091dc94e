//! What stands before a declaration's type.

use super::Parser;
use crate::tokens::Token;
use crate::{Direction, Error, Interpolation, Limits, Outcome, Primitive, Stage, StageLayout, VariableQualifiers};

#[derive(Default)]
pub struct Qualifiers {
    pub qualities: VariableQualifiers,
    pub direction: Option<Direction>,
    pub is_const: bool,
    pub is_uniform: bool,
    /// `points` counts as the input here.
    pub stage_layout: StageLayout,
    /// The first word of `stage_layout`.
    pub stage_word: Option<Token>,
    pub names_matrix_order: bool,
    /// Set by `subroutine`, to the types in its parentheses.
    pub subroutine_types: Option<Vec<usize>>,
    /// `layout(index)`, of a subroutine or a colour.
    pub index: Option<u32>,
}

fn unsupported_qualifier(word: &str) -> Option<&'static str> {
    Some(match word {
        "buffer" => "storage buffers",
        "patch" => "tessellation shaders",
        "sample" => "shaders that run for each sample",
        "shared" => "compute shaders",
        _ => return None,
    })
}

fn unsupported_layout(word: &str) -> Option<&'static str> {
    Some(match word {
        "stream" => "vertex streams other than 0",
        "xfb_buffer" | "xfb_offset" | "xfb_stride" => "transform feedback layouts, which capture a stage's output,",
        "vertices" | "quads" | "isolines" | "point_mode" | "cw" | "ccw" => "tessellation shaders",
        _ if word.ends_with("_spacing") => "tessellation shaders",
        _ if word.starts_with("local_size_") => "compute shaders",
        "std430" => "storage buffers",
        "offset" | "align" | "component" => "explicit offsets and components",
        "num_views" => "multiview layouts in a translated shader",
        _ if word.starts_with("bindless_") || word.starts_with("bound_") => "bindless textures",
        "viewport_relative" => "layered framebuffers",
        _ if word.starts_with('r') && word.contains(|letter: char| letter.is_ascii_digit()) => "images",
        _ => return None,
    })
}

impl Parser<'_> {
    /// Some of these words are ordinary identifiers in earlier versions, so a declared name or a block's name never counts
    /// as a qualifier.
    pub(super) fn is_at_qualifier(&self) -> bool {
        let word = &*self.peek().text;
        let is_keyword = matches!(
            word,
            "const"
                | "in"
                | "out"
                | "inout"
                | "uniform"
                | "attribute"
                | "varying"
                | "layout"
                | "flat"
                | "smooth"
                | "noperspective"
                | "centroid"
                | "invariant"
                | "precise"
                | "subroutine"
                | "highp"
                | "mediump"
                | "lowp"
                | "coherent"
                | "volatile"
                | "restrict"
                | "readonly"
                | "writeonly"
        );
        (is_keyword || unsupported_qualifier(word).is_some())
            && self.scopes.find(word).is_none()
            && !self.ahead(1).is("{")
    }

    pub(super) fn qualifiers(&mut self) -> Outcome<Qualifiers> {
        let mut qualifiers = Qualifiers::default();
        qualifiers.qualities.is_row_major = self.defaults_to_row_major;
        self.more_qualifiers(qualifiers)
    }

    pub(super) fn more_qualifiers(&mut self, mut found: Qualifiers) -> Outcome<Qualifiers> {
        while self.is_at_qualifier() {
            let word = self.advance();
            match &*word.text {
                "const" => found.is_const = true,
                "uniform" => found.is_uniform = true,
                "varying" if self.shader.stage == Stage::Vertex => found.direction = Some(Direction::Out),
                "in" | "attribute" | "varying" => found.direction = Some(Direction::In),
                "out" => found.direction = Some(Direction::Out),
                "inout" => found.direction = Some(Direction::InOut),
                "smooth" => found.qualities.interpolation = Interpolation::Smooth,
                "flat" => found.qualities.interpolation = Interpolation::Flat,
                "noperspective" => found.qualities.interpolation = Interpolation::NoPerspective,
                "centroid" => found.qualities.is_centroid = true,
                "invariant" => found.qualities.is_invariant = true,
                "precise" => found.qualities.is_precise = true,
                "subroutine" => found.subroutine_types = Some(self.subroutine_types()?),
                "layout" => self.layout(&mut found)?,
                other => {
                    if let Some(feature) = unsupported_qualifier(other) {
                        return Error::unsupported(word.line, other, feature);
                    }
                }
            }
        }
        Ok(found)
    }

    fn subroutine_types(&mut self) -> Outcome<Vec<usize>> {
        let mut types = Vec::new();
        while self.eat(if types.is_empty() { "(" } else { "," }) {
            types.push(self.subroutine_type()?);
        }
        if types.is_empty() { Ok(types) } else { self.expect(")").map(|()| types) }
    }

    fn layout(&mut self, found: &mut Qualifiers) -> Outcome<()> {
        self.expect("(")?;
        loop {
            let word = self.word()?;
            let value = if self.eat("=") { Some(self.count()?) } else { None };
            apply_layout(found, word, value)?;
            if !self.eat(",") {
                return self.expect(")");
            }
        }
    }
}

fn apply_layout(found: &mut Qualifiers, word: Token, value: Option<u32>) -> Outcome<()> {
    let name = word.text.to_ascii_lowercase();
    match (&*name, value) {
        ("location", Some(_)) => found.qualities.location = value,
        ("index", Some(_)) => found.index = value,
        ("binding", Some(_)) => found.qualities.binding = value,
        ("row_major" | "column_major", None) => {
            (found.qualities.is_row_major, found.names_matrix_order) = (name == "row_major", true);
        }
        // WebGL lays every block out as std140, which is also a valid layout for `shared` and `packed`.
        ("std140" | "shared" | "packed", None) | ("stream" | "component", Some(0)) => {}
        ("depth_any" | "depth_greater" | "depth_less" | "depth_unchanged", None) => {}
        _ => {
            apply_stage_layout(&mut found.stage_layout, &name, &word, value)?;
            found.stage_word.get_or_insert(word);
        }
    }
    Ok(())
}

fn apply_stage_layout(layout: &mut StageLayout, name: &str, word: &Token, value: Option<u32>) -> Outcome<()> {
    let refuse = |message: &str| Error::about(word.line, &word.text, message);
    match (name, value) {
        ("points", None) => layout.input = Some(Primitive::Point),
        ("lines", None) => layout.input = Some(Primitive::Line),
        ("triangles", None) => layout.input = Some(Primitive::Triangle),
        ("lines_adjacency", None) => layout.input = Some(Primitive::LineWithAdjacency),
        ("triangles_adjacency", None) => layout.input = Some(Primitive::TriangleWithAdjacency),
        ("line_strip", None) => layout.output = Some(Primitive::Line),
        ("triangle_strip", None) => layout.output = Some(Primitive::Triangle),
        ("early_fragment_tests", None) => layout.has_early_fragment_tests = true,
        ("origin_upper_left", None) => layout.coordinates.get_or_insert_default().has_origin_upper_left = true,
        ("pixel_center_integer", None) => layout.coordinates.get_or_insert_default().has_pixel_center_integer = true,
        ("max_vertices", Some(0..=Limits::OUTPUT_VERTICES)) => layout.max_vertices = value,
        ("max_vertices", _) => return refuse(&format!("it must be from 0 to {}", Limits::OUTPUT_VERTICES)),
        ("invocations", Some(1..=Limits::INVOCATIONS)) => layout.invocations = value,
        ("invocations", _) => return refuse(&format!("it must be from 1 to {}", Limits::INVOCATIONS)),
        _ => {
            return match unsupported_layout(name) {
                Some(feature) => Error::unsupported(word.line, &word.text, feature),
                None => refuse("invalid layout qualifier"),
            };
        }
    }
    Ok(())
}
