//! Reads a shader once, to learn what it uses and where it may need edits.

use std::ops::Range;

use super::assignments::AssignmentFinder;
use super::lexer::{Kind, Lexer, Line, Token};
use super::part;
use super::scan::{Mark, ShaderScan};
use super::viewport_uniforms::{Finder, MacroReader};
use wva_reflection::{FloatType, ViewportUniform};
use wva_variant::ShaderUsage;

/// The extension's names, each with the macro that stands for "enabled" in the rewritten text.
const EXTENSIONS: [(&str, &str); 8] = [
    ("GL_OES_viewport_array", "_wva_OES"),
    ("GL_ARB_shader_viewport_layer_array", "_wva_ARB"),
    ("GL_AMD_vertex_shader_viewport_index", "_wva_AMD"),
    ("GL_NV_viewport_array2", "_wva_NV"),
    ("GL_ARB_viewport_array", "_wva_ARB_array"),
    ("GL_ARB_fragment_layer_viewport", "_wva_ARB_fragment"),
    ("GL_NV_viewport_array", "_wva_NV_array"),
    ("GL_AMD_vertex_shader_layer", "_wva_AMD_layer"),
];

pub const PIXEL_LOCAL_EXTENSION: &str = "GL_ANGLE_shader_pixel_local_storage";
pub const CLIP_EXTENSION: &str = "GL_ANGLE_clip_cull_distance";

/// The words in the added declarations that a user may define as macros, as in `#define highp`.
pub fn declaration_words() -> impl Iterator<Item = &'static str> {
    let words = ["bool", "const", "diff", "far", "flat", "highp", "in", "int", "near", "struct", "uniform"];
    words.into_iter().chain(FloatType::ALL.iter().map(|each| each.name))
}

impl<'a> ShaderScan<'a> {
    pub fn of(source: &'a str) -> Self {
        Self::new(source, ShaderUsage::empty(), &[])
    }

    /// `LACKS_EXTENSION` and `LACKS_CLIP_EXTENSION` in `hidden` say which extensions the shader must not see. Its other
    /// flags are ignored.
    pub fn new(source: &'a str, hidden: ShaderUsage, uniforms: &'a [ViewportUniform]) -> Self {
        let usage = hidden & (ShaderUsage::LACKS_EXTENSION | ShaderUsage::LACKS_CLIP_EXTENSION);
        let scan = ShaderScan { usage, uniforms, ..ShaderScan::default() };
        let mut reader = Reader { scan, uniforms: Finder::new(uniforms), ..Reader::default() };
        let mut lexer = Lexer::new(source);
        let mut at_line_start = true;
        while let Some(token) = lexer.next() {
            match token.kind {
                Kind::LineEnd => at_line_start = true,
                Kind::Symbol(b'#') if at_line_start => reader.read_directive(&mut lexer),
                _ => {
                    at_line_start = false;
                    reader.read_code(&token);
                }
            }
        }
        let Reader { mut scan, assignments, uniforms, .. } = reader;
        scan.mentions = uniforms.map(Finder::finish).unwrap_or_default();
        scan.usage.set(ShaderUsage::VIEWPORT_UNIFORMS, scan.mentions.is_any_used());
        scan.usage |= assignments.found;
        if !scan.usage.contains(ShaderUsage::EXTENSION) {
            scan.usage.remove(ShaderUsage::NEEDING_EXTENSION);
        }
        let mut end = lexer.position();
        while end > 0 && source.as_bytes()[end - 1] == 0 {
            scan.is_tail_in_comment = true;
            end -= 1;
        }
        (scan.source, scan.tail) = (part(source, 0..end), part(source, end..source.len()));
        scan
    }
}

/// A bit for each built-in that may be renamed, and 0 for any other word.
fn built_in_bit(word: &str) -> u8 {
    let names = [
        "gl_ViewportIndex",
        "gl_ViewportMask",
        "gl_InstanceID",
        "gl_MaxViewports",
        "gl_DepthRange",
        "gl_Layer",
        "gl_FragCoord",
    ];
    names.iter().position(|&name| name == word).map_or(0, |position| 1 << position)
}

fn reads_neighbours(function: &str) -> bool {
    matches!(function, "dFdx" | "dFdy" | "fwidth")
        || function.starts_with("texture")
        || function.starts_with("interpolateAt")
}

/// The kinds of token that decide what a `main` beside them means.
#[derive(Clone, Copy, Default, PartialEq)]
enum Previous {
    Dot,
    ValueType,
    Main,
    #[default]
    Other,
}

#[derive(Default)]
struct Reader<'a> {
    scan: ShaderScan<'a>,
    assignments: AssignmentFinder,
    /// `None` if no viewport uniform is declared.
    uniforms: Option<Finder<'a>>,
    previous: Previous,
    /// The `built_in_bit` of each built-in whose name the user has defined as a macro.
    defined_built_ins: u8,
    /// What the user's `#line` directives add to the physical line number.
    line_offset: u32,
    /// How many `#if` groups are open.
    depth: usize,
    /// The depth of the open branch that already holds a `FirstCode`.
    code_depth: Option<usize>,
    /// How many of the open `#if` groups may have added lines in some branch, and so need `Mark::Renumber`.
    groups_to_renumber: usize,
}

impl<'a> Reader<'a> {
    fn mark(&mut self, span: Range<usize>, mark: Mark) {
        self.scan.marks.push((span, mark));
    }

    fn read_code(&mut self, token: &Token<'a>) {
        let line = token.line.wrapping_add(self.line_offset);
        if self.code_depth.is_none() {
            self.code_depth = Some(self.depth);
            self.groups_to_renumber = self.depth;
            self.mark(token.span.start..token.span.start, Mark::FirstCode { line });
        }
        self.assignments.read(token, self.depth == 0);
        self.read_token(token);
        if self.uniforms.as_mut().is_some_and(|finder| finder.read_code(&mut self.scan.marks, token, line)) {
            self.groups_to_renumber = self.depth;
        }
    }

    /// Reads a token of code or of a macro.
    fn read_token(&mut self, token: &Token) {
        if self.previous == Previous::Main {
            match (token.kind, self.scan.marks.last_mut()) {
                (Kind::Symbol(b'('), Some((_, Mark::Main { before_parenthesis }))) => *before_parenthesis = true,
                (Kind::Symbol(b';'), _) => self.scan.has_variable_named_main = true,
                _ => {}
            }
        }
        // Matching on bytes rules out most words without a call to compare strings.
        self.previous = match token.word.as_bytes() {
            [] if matches!(token.kind, Kind::Symbol(b'.')) => Previous::Dot,
            b"flat" | b"num_views" => {
                self.scan.usage |= if token.word == "flat" { ShaderUsage::FLAT } else { ShaderUsage::MULTIVIEW };
                Previous::Other
            }
            b"main" => self.read_main(token),
            b"int" | b"uint" | b"float" | b"bool" | [b'v', b'e', b'c', b'2'..=b'4'] => Previous::ValueType,
            [b'g', b'l', b'_', ..] | [b'G', b'L', b'_', ..] => {
                self.read_reserved_word(&token.word, &token.span);
                Previous::Other
            }
            [b'd' | b'f' | b'i' | b't', _, _, _, ..] if reads_neighbours(&token.word) => {
                self.scan.usage |= ShaderUsage::DERIVATIVES;
                Previous::Other
            }
            _ => Previous::Other,
        };
    }

    fn read_main(&mut self, token: &Token) -> Previous {
        // `int main()` keeps its name, and with it its compile error.
        if matches!(self.previous, Previous::Dot | Previous::ValueType) {
            self.scan.has_variable_named_main = true;
            return Previous::Other;
        }
        self.mark(token.span.clone(), Mark::Main { before_parenthesis: false });
        Previous::Main
    }

    fn read_reserved_word(&mut self, word: &str, span: &Range<usize>) {
        let (usage, mark) = match word {
            "gl_ViewportIndex" => (ShaderUsage::VIEWPORT_INDEX, Some(Mark::BuiltIn("_wva_ViewportIndex"))),
            "gl_ViewportMask" => (ShaderUsage::VIEWPORT_MASK, Some(Mark::BuiltIn("_wva_ViewportMask"))),
            "gl_Layer" => (ShaderUsage::LAYER, Some(Mark::BuiltIn("_wva_Layer"))),
            "gl_FragCoord" => (ShaderUsage::FRAG_COORD, Some(Mark::FragCoord)),
            "gl_InstanceID" => (ShaderUsage::INSTANCE_ID, Some(Mark::InstanceId)),
            "gl_MaxViewports" => (ShaderUsage::empty(), Some(Mark::BuiltIn("_wva_MaxViewports"))),
            "gl_DepthRange" => (ShaderUsage::DEPTH_RANGE, Some(Mark::DepthRange("_wva_DepthRange"))),
            "gl_DepthRangeParameters" => (ShaderUsage::empty(), Some(Mark::DepthRange("_wva_DepthRangeParameters"))),
            "gl_PointSize" => (ShaderUsage::POINT_SIZE, None),
            "gl_ClipDistance" | "gl_CullDistance" => {
                (ShaderUsage::CLIP_DISTANCES | ShaderUsage::CLIP_NAME, Some(Mark::ClipName))
            }
            "gl_MaxClipDistances" | "gl_MaxCullDistances" | "gl_MaxCombinedClipAndCullDistances" | CLIP_EXTENSION => {
                (ShaderUsage::CLIP_NAME, Some(Mark::ClipName))
            }
            // No `GL_` macro can be defined. But `GL_ES` behaves just as the extension's macro must: it is 1, and
            // cannot be redefined.
            _ if self.enabling_macro(word).is_some() => (ShaderUsage::NAMES_EXTENSION, Some(Mark::Replace("GL_ES"))),
            "GL_ES" | "GL_FRAGMENT_PRECISION_HIGH" => return,
            _ if word.starts_with("GL_") => (ShaderUsage::EXTENSION_MACRO, None),
            _ => return,
        };
        self.scan.usage |= usage;
        if let Some(mark) = mark {
            self.mark(span.clone(), mark);
        }
    }

    fn enabling_macro(&self, extension: &str) -> Option<&'static str> {
        let is_known = self.scan.usage & (ShaderUsage::ES_300 | ShaderUsage::LACKS_EXTENSION) == ShaderUsage::ES_300;
        EXTENSIONS.iter().find(|(name, _)| is_known && *name == extension).map(|(_, enabled)| *enabled)
    }

    fn read_directive(&mut self, lexer: &mut Lexer<'a>) {
        let mut line = Line::new(lexer);
        let Some(name) = line.next() else { return };
        self.previous = Previous::Other;
        self.read_operands(name, &mut line);
        self.previous = Previous::Other;
        line.finish();
    }

    fn read_operands(&mut self, name: Token<'a>, line: &mut Line<'_, 'a>) {
        match (&*name.word, line.next()) {
            ("version", Some(number)) => {
                self.scan.usage |= match number.word.as_bytes() {
                    b"100" => ShaderUsage::empty(),
                    b"300" => ShaderUsage::ES_300,
                    _ => ShaderUsage::FOREIGN_VERSION,
                }
            }
            ("extension", Some(extension)) => self.read_extension(name, extension, line),
            ("line", Some(number)) => {
                if let (Ok(number), Some(end)) = (number.word.parse::<u32>(), line.finish()) {
                    self.line_offset = number.wrapping_sub(end.line).wrapping_sub(1);
                }
            }
            ("define" | "undef", Some(defined)) => self.read_macro(&name, defined, line),
            ("if" | "ifdef" | "ifndef", first) => {
                self.depth += 1;
                self.read_condition(first, line);
            }
            ("elif" | "else" | "endif", first) if self.depth > 0 => {
                self.read_condition(first, line);
                self.end_branch(line.finish(), name.word == "endif");
            }
            _ => {}
        }
    }

    fn read_macro(&mut self, keyword: &Token, defined: Token<'a>, rest: &mut Line<'_, 'a>) {
        let may_precede_declarations = self.code_depth != Some(0);
        let clash = declaration_words().find(|&word| may_precede_declarations && word == defined.word);
        if clash.is_some() {
            self.mark(keyword.span.start..keyword.span.start, Mark::ClashingMacroStart);
        }
        self.defined_built_ins |= built_in_bit(&defined.word);
        // Redefining the extension's macro stays an error about that macro.
        if !defined.word.starts_with("GL_") {
            self.read_operand(&defined);
        }
        self.scan.macros.push(defined.word.clone());
        let mut body = MacroReader::new(defined);
        for token in &mut *rest {
            self.read_operand(&token);
            self.uniforms.iter_mut().for_each(|finder| body.read(finder, &mut self.scan.marks, &token));
        }
        let Some((end, line)) = rest.finish().map(|end| (end.span.end, self.line_after(end))) else { return };
        if let Some(word) = clash {
            self.mark(end..end, Mark::ClashingMacroEnd { word, line });
        }
        let finish = |finder| body.finish(finder, &mut self.scan.marks, keyword.word == "define", (end, line));
        if self.uniforms.as_mut().is_some_and(finish) || clash.is_some() {
            self.groups_to_renumber = self.depth;
        }
    }

    fn line_after(&self, line_end: &Token) -> u32 {
        line_end.line.wrapping_add(self.line_offset).wrapping_add(1)
    }

    /// A built-in is not a macro, but its replacement may be one. So in a condition a built-in keeps its name, unless
    /// the user has defined that name as a macro.
    fn read_condition(&mut self, first: Option<Token<'a>>, rest: &mut Line<'_, 'a>) {
        for token in first.into_iter().chain(rest) {
            if built_in_bit(&token.word) & !self.defined_built_ins == 0 {
                self.read_operand(&token);
                self.previous = Previous::Other;
            }
        }
    }

    fn read_operand(&mut self, token: &Token) {
        self.assignments.read(token, false);
        self.read_token(token);
    }

    /// Turns `#extension NAME : BEHAVIOUR` into `#define` or `#undef`.
    /// One that is malformed or follows code is the browser's to report.
    fn read_extension(&mut self, keyword: Token, name: Token, rest: &mut Line) {
        if name.word == PIXEL_LOCAL_EXTENSION {
            self.scan.usage |= ShaderUsage::PIXEL_LOCAL;
        } else if name.word == CLIP_EXTENSION {
            return self.read_reserved_word(&name.word, &name.span);
        }
        let (Some(colon @ Token { kind: Kind::Symbol(b':'), .. }), Some(behaviour), None) =
            (rest.next(), rest.next(), rest.next())
        else {
            return;
        };
        let Some(enabled) = self.enabling_macro(&name.word).filter(|_| self.code_depth.is_none()) else { return };
        let directive = match &*behaviour.word {
            "require" | "enable" | "warn" => "define",
            "disable" => "undef",
            _ => return,
        };
        self.scan.usage |= ShaderUsage::EXTENSION | ShaderUsage::NAMES_EXTENSION;
        for (token, text) in [&keyword, &name, &colon, &behaviour].into_iter().zip([directive, enabled, "", ""]) {
            self.mark(token.span.clone(), Mark::Replace(text));
        }
    }

    fn end_branch(&mut self, line_end: Option<&Token>, ends_group: bool) {
        if self.code_depth == Some(self.depth) {
            self.code_depth = None;
        }
        if let Some(end) = line_end.filter(|_| self.groups_to_renumber >= self.depth) {
            self.mark(end.span.end..end.span.end, Mark::Renumber { line: self.line_after(end) });
        }
        if ends_group {
            self.depth -= 1;
            self.groups_to_renumber = self.groups_to_renumber.min(self.depth);
        }
    }
}
